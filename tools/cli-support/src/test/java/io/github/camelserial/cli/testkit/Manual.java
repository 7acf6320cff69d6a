package io.github.camelserial.cli.testkit;

import io.github.camelserial.common.testkit.Docs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages of the manual, and the commands on them. */
public final class Manual {
    /** Its commands work together, so they have a test of their own, and are not among {@link #commands}. */
    public static final String WALK_THROUGH = "docs/getting-started.md";

    /** A command in running text. With less than two arguments, it only names a subcommand or an option. */
    private static final Pattern INLINE =
            Pattern.compile("`((?:bin/)?(?:serialctl|departure-board|mq-bridge)\\s[^`\\s]+\\s[^`]+)`");

    private static final Pattern HERE_DOCUMENT = Pattern.compile("(?s)<<'(\\w+)'\n.*?\n\\1\n");
    private static final Pattern SERVICE_OPTIONS = Pattern.compile("(?m)^BOARD_OPTIONS='(.*)'$");

    private Manual() {}

    /** The README and all of docs/, as paths from the root of the checkout. */
    public static List<String> pages() throws IOException {
        try (Stream<Path> files = Files.list(Docs.root().resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md"),
                            files.map(file -> "docs/" + file.getFileName())
                                    .filter(name -> name.endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    /** Every command in a {@code sh} block, and those of the applications in running text and service options. */
    public static List<ShownCommand> commands() throws IOException {
        List<ShownCommand> commands = new ArrayList<>();
        for (String page : pages()) {
            if (page.equals(WALK_THROUGH)) {
                continue;
            }
            List<String> lines = new ArrayList<>();
            for (String block : Docs.codeBlocks(page, "sh")) {
                lines.addAll(HERE_DOCUMENT
                        .matcher(block.replace("\\\n", " "))
                        .replaceAll("\n")
                        .lines()
                        .toList());
                SERVICE_OPTIONS.matcher(block).results().forEach(set -> lines.add("departure-board " + set.group(1)));
            }
            INLINE.matcher(Files.readString(Docs.root().resolve(page)))
                    .results()
                    .forEach(span -> lines.add(span.group(1).replace('\n', ' ')));
            lines.stream()
                    .map(line -> ShownCommand.parse(page, line))
                    .filter(command -> !command.words().isEmpty())
                    .forEach(commands::add);
        }
        return commands;
    }

    /** The commands that call one program. */
    public static List<ShownCommand> commandsOf(String program) throws IOException {
        return commands().stream()
                .filter(command -> command.program().equals(program))
                .toList();
    }
}
