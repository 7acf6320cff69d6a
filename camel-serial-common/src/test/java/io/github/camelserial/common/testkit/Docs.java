package io.github.camelserial.common.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The manual, for tests that hold it to the code. {@code -Ddocs.update} rewrites generated sections instead. */
public final class Docs {
    private Docs() {}

    /** The root of the checkout. */
    public static Path root() {
        Path folder = Path.of("").toAbsolutePath();
        while (!Files.isDirectory(folder.resolve(".mvn"))) {
            folder = folder.getParent();
        }
        return folder;
    }

    /** Checks the text between {@code <!-- name -->} and {@code <!-- /name -->} on a page such as docs/gcu.md. */
    public static void assertSection(String page, String name, String expected) throws IOException {
        Path file = root().resolve(page);
        String text = Files.readString(file);
        String opening = "<!-- " + name + " -->\n";
        assertThat(text).as(page).contains(opening);
        int from = text.indexOf(opening) + opening.length();
        int to = text.indexOf("<!-- /" + name + " -->", from);
        if (System.getProperty("docs.update") != null) {
            Files.writeString(file, text.substring(0, from) + expected + text.substring(to));
        } else {
            assertThat(text.substring(from, to))
                    .as("%s, which -Ddocs.update rewrites", page)
                    .isEqualTo(expected);
        }
    }

    /** The contents of a page's fenced blocks in one language. */
    public static List<String> codeBlocks(String page, String language) throws IOException {
        return Pattern.compile("^```" + language + "\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL)
                .matcher(Files.readString(root().resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
