package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.cli.testkit.Manual;
import io.github.camelserial.cli.testkit.ShownCommand;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's {@code serialctl} commands in their order, and accounts for all its other commands. */
class ManualCommandsIT {
    /** The board, the bridge and the server have a {@code ManualCommandsIT} of their own. */
    private static final Set<String> RUN =
            Set.of("serialctl", "departure-board", "mq-bridge", "sign-server", "mosquitto_pub", "curl");

    /** The programs that no test runs from the manual, each with the reason. */
    private static final Map<String, String> NOT_RUN = Map.of(
            "mvn", "it is the build that runs this test",
            "benchmarks", "it takes minutes, an idle machine and a city's feed",
            "htpasswd", "it asks for a password; the server's tests read files of its form",
            "tar", "the archives are packed after the tests",
            "mkdir", "it installs the service, as root",
            "cat", "it installs the service, as root; the board's test runs the options that it writes",
            "cp", "it installs the service, as root",
            "systemctl", "it needs root and systemd",
            "journalctl", "it needs systemd");

    /** Shared, since a command may read what an earlier one wrote. */
    @TempDir
    static Path folder;

    static List<ShownCommand> commands() throws IOException {
        return Manual.commandsOf("serialctl");
    }

    @Test
    void everyCommandIsRunOrHasAReasonNotToBe() throws IOException {
        List<ShownCommand> others = Manual.commands().stream()
                .filter(command -> !RUN.contains(command.program()))
                .toList();

        assertThat(others)
                .filteredOn(command -> !NOT_RUN.containsKey(command.program()))
                .isEmpty();
        assertThat(others).map(ShownCommand::program).containsAll(NOT_RUN.keySet());
    }

    @Test
    void noCommandHidesInABlockOfAnotherLanguage() throws IOException {
        for (String page : Manual.pages()) {
            assertThat(Files.readString(Docs.root().resolve(page)).lines())
                    .as(page)
                    .filteredOn(line -> line.strip().startsWith("```"))
                    .allMatch(fence -> fence.matches("```(sh|java|yaml|json|csv|properties|xml|text|mermaid)?"));
            String shell = String.join("", Docs.codeBlocks(page, "sh"));
            assertThat(Files.readString(Docs.root().resolve(page)).lines())
                    .as("%s, outside its sh blocks", page)
                    .filteredOn(line -> line.matches("\\s*(\\$ )?(bin/\\S+|serialctl|departure-board|mq-bridge)( .*)?"))
                    .allMatch(shell::contains);
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandDoesItsWork(ShownCommand command) throws IOException {
        String input = command.input().isEmpty() ? "" : Files.readString(folder.resolve(command.input()));
        List<String> arguments = arguments(command);

        Run run = Run.of(input, arguments.toArray(String[]::new));

        assertThat(run.exitCode()).as(run.err.toString()).isZero();
        String out = run.out.toString();
        switch (arguments.get(0)) {
            case "send" -> assertThat(out).containsPattern("^\\{\"outcome\":\"(ACKNOWLEDGED|SENT|UNCHANGED)\"");
            case "listen" ->
                assertThat(run.lines())
                        .hasSize(Integer.parseInt(command.option("--count", "1")))
                        .allMatch(line -> line.startsWith("{\"event\":"));
            case "scan" -> assertThat(run.lines()).isNotEmpty().allMatch(line -> line.contains("\"address\":"));
            case "survey" -> assertThat(out).startsWith("This bus and this endpoint work");
            case "measure" -> assertThat(out).startsWith("{\"version\":1,\"default\":6,");
            case "check" -> assertThat(out).contains("Line", "Süd", "No mistakes in 2 sign(s)");
            case "simulate" -> assertThat(out).contains(arguments.get(1));
            case "run" -> assertThat(run.err.toString()).hasLineCount(1).startsWith("Running ");
            case "decode" -> assertThat(out).doesNotContain("\"error\"");
            case "--help" -> assertThat(out).contains("Usage: serialctl");
            default ->
                assertThat(arguments.get(0))
                        .as("its output depends on the machine")
                        .isEqualTo("ports");
        }
        if (!command.output().isEmpty()) {
            Files.writeString(folder.resolve(command.output()), out);
        }
    }

    /** A file of routes is the YAML of the same page. {@link RunTest} and {@link RecorderTest} press its keys. */
    private static List<String> arguments(ShownCommand command) throws IOException {
        List<String> arguments = new ArrayList<>();
        for (String argument : command.arguments()) {
            if (argument.matches(".*\\.ya?ml")) {
                String routes = String.join("", Docs.codeBlocks(command.page(), "yaml"));
                arguments.add(
                        Files.writeString(folder.resolve(argument), routes).toString());
            } else {
                arguments.add(argument.startsWith("folder=") ? "folder=" + folder : argument);
            }
        }
        String subcommand = arguments.get(0);
        if (subcommand.equals("simulate") && !arguments.contains("--port") && !arguments.contains("--dial")) {
            arguments.add("--port=0");
        }
        if (subcommand.equals("simulate") || subcommand.equals("run")) {
            arguments.add("--seconds=0");
        }
        if (subcommand.equals("check")) {
            new MadeUpFeed()
                    .replace("stops.txt", "Brücke", "Mill")
                    .writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8);
            Files.writeString(
                    folder.resolve("signs.csv"),
                    Docs.codeBlocks(command.page(), "csv").get(0));
            arguments.add("--at=2025-06-02T08:00");
        }
        if (subcommand.equals("survey")) {
            arguments.add("--out=" + Files.createTempDirectory(folder, "survey").resolve("s"));
        }
        if (subcommand.equals("listen") && !arguments.contains("--count")) {
            arguments.add("--count=1");
        }
        return arguments;
    }
}
