package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.cli.testkit.Manual;
import io.github.camelserial.common.testkit.Docs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ManualLinksTest {

    @Test
    void eachLinkLeadsToAFileAndAHeadingThatExist() throws IOException {
        for (String page : Manual.pages()) {
            Path file = Docs.root().resolve(page);
            for (MatchResult link : Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)")
                    .matcher(Files.readString(file))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
                assertThat(target).as("a link on %s", page).exists();
                if (!link.group(2).isEmpty()) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(ManualLinksTest::anchor))
                            .as("a link on %s", page)
                            .contains(link.group(2));
                }
            }
        }
    }

    @Test
    void theReadmeListsEachPage() throws IOException {
        assertThat(Files.readString(Docs.root().resolve("README.md")))
                .contains(Manual.pages().stream().skip(1).toList());
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\w -]", "")
                .strip()
                .replace(' ', '-');
    }
}
