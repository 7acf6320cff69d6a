package io.github.camelserial.cli;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import java.io.PrintWriter;
import java.util.List;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Runs a picocli command, adding {@code --help} and {@code --verbose} to it and to its subcommands. A command writes
 * its results to {@code spec.commandLine().getOut()} and reports a failure by throwing it. It must not create a logger
 * before it is called, since the first logger fixes the log level.
 */
public final class Cli {
    private static final String VERBOSE = "--verbose";

    private Cli() {}

    /** Runs the command on the process's own streams, in UTF-8, and exits with its code. */
    public static void main(Object command, String... args) {
        StandardStreams.install();
        System.exit(run(command, StandardStreams.writer(System.out), StandardStreams.writer(System.err), args));
    }

    /** Runs the command and returns its exit code: 0, or that of the {@link Failure}. */
    public static int run(Object command, PrintWriter out, PrintWriter err, String... args) {
        CommandLine commandLine = new CommandLine(command);
        commandLine
                .getCommandSpec()
                .addOption(
                        flag("Show this help.", "-h", "--help").usageHelp(true).build())
                .addOption(flag("Log in detail, on stderr.", "-v", VERBOSE).build());
        int code = commandLine
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false) // A text for a sign may well begin with @.
                .setExecutionStrategy(Cli::execute)
                .setParameterExceptionHandler((error, given) -> reportUsage(error))
                .setExecutionExceptionHandler((error, failed, parsed) -> report(error, failed))
                .execute(args);
        out.flush();
        err.flush();
        return code;
    }

    /**
     * For a command that itself reports a dead port or device: keeps the bus from logging it too, except with
     * {@code --verbose}. Call it before the bus is made.
     */
    public static void quietenOutageLogs() {
        Logging.quietenOutages();
    }

    /** For a command that runs the user's routes: lets their {@code log} steps through. Call it before Camel starts. */
    public static void showRouteLogs() {
        Logging.showRouteLogs();
    }

    /** For a command that runs for long: logs the end of an outage, as well as its start. Call it before the bus is made. */
    @Internal
    public static void showOutageEnds() {
        Logging.showOutageEnds();
    }

    /** Whether standard input is a keyboard rather than a file or a pipe. Only the launchers can tell. */
    public static boolean readsKeyboard() {
        return Boolean.getBoolean("camelserial.keyboard");
    }

    private static OptionSpec.Builder flag(String description, String... names) {
        return OptionSpec.builder(names).description(description).scopeType(ScopeType.INHERIT);
    }

    private static int execute(ParseResult parsed) {
        Logging.configure(parsed.asCommandLineList().stream()
                .anyMatch(command -> command.getParseResult().hasMatchedOption(VERBOSE)));
        try {
            return new RunLast().execute(parsed);
        } catch (OutOfMemoryError e) {
            return report(e, parsed.commandSpec().commandLine());
        }
    }

    private static int reportUsage(ParameterException error) {
        String help = error.getCommandLine().getCommandSpec().qualifiedName() + " --help";
        print(error.getCommandLine(), Names.printable(withoutSecrets(error) + " (see " + help + ")"));
        return Failure.BAD_INPUT;
    }

    /** Picocli quotes whole arguments. A URL may hold a key, and so may whatever follows a misspelt option. */
    private static String withoutSecrets(ParameterException error) {
        if (error instanceof UnmatchedArgumentException unmatched) {
            for (String argument : unmatched.getUnmatched()) {
                if (argument.matches("(?s)--?\\p{L}.*")) {
                    return "Unknown option: " + Names.quote(argument.split("[=:\\s]", 2)[0]);
                }
            }
        }
        return String.valueOf(error.getMessage())
                .replaceAll("(?<=://)[^'\\s]*@", "")
                .replaceAll("(https?://[^/?'\\s]*)[^'\\s]*", "$1/...")
                .replaceAll("(found '--[\\w-]+=)[^']*", "$1***");
    }

    private static int report(Throwable error, CommandLine command) {
        LoggerFactory.getLogger(Cli.class).debug("The command failed", error);
        Failure failure = Failure.of(error);
        print(command, failure.message());
        return failure.exitCode();
    }

    /** For an error of several mistakes, a line each. Prints all but the last, and returns that for the command to throw. */
    public static IllegalArgumentException lastOfLines(IllegalArgumentException mistakes, CommandLine command) {
        List<String> lines = String.valueOf(mistakes.getMessage()).lines().toList();
        if (lines.size() < 2) {
            return mistakes;
        }
        lines.subList(0, lines.size() - 1).forEach(line -> print(command, Names.printable(line)));
        return new IllegalArgumentException(lines.get(lines.size() - 1));
    }

    private static void print(CommandLine command, String message) {
        command.getErr().println(command.getCommandSpec().root().name() + ": " + message);
    }
}
