package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.Failure;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.json.Durations;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.serialctl.survey.Survey;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "survey",
        description =
                "Finds the link, line settings and address with which a device works, by commands that change nothing, and saves a capture and a report.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  serialctl survey gcu --bus bus1=serial:/dev/ttyUSB0",
            "  serialctl survey 'gcu?link=din-d' --bus 'bus1=tcp://10.0.0.7:4001' --address 1-12"
        })
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class SurveyCommand implements Callable<Integer> {

    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);

    @Spec
    private CommandSpec spec;

    @ParentCommand
    private Serialctl tool;

    @Parameters(paramLabel = "DEVICE", converter = DeviceName.Converter.class, description = DeviceName.DESCRIPTION)
    private DeviceName device;

    @Option(
            names = "--bus",
            required = true,
            paramLabel = "[NAME=]PORT",
            description = "The wire. A baudRate or format that it states is not varied.")
    private String bus;

    @Option(
            names = "--address",
            paramLabel = "LIST",
            description = "The addresses to try, such as 1-31. By default all.")
    private @Nullable String addresses;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            defaultValue = "3s",
            description = "The slowest answer that is noticed. Default: ${DEFAULT-VALUE}.")
    private String timeout;

    @Option(
            names = "--out",
            paramLabel = "NAME",
            description = "Saves NAME.capture and NAME.txt. By default a name with the device and the time.")
    private @Nullable String out;

    @Override
    public Integer call() throws Exception {
        Cli.quietenOutageLogs();
        Duration longest = Durations.parse("--timeout", timeout);
        Check.range("--timeout in milliseconds", (int) Math.min(longest.toMillis(), Integer.MAX_VALUE), 100, 60_000);
        String name = out != null
                ? out
                : "survey-" + device.scheme() + "-" + STAMP.format(LocalDateTime.now(ZoneId.systemDefault()));
        Path capture = Path.of(name + ".capture");
        Path text = Path.of(name + ".txt");
        if (name.contains("&")) {
            throw new IllegalArgumentException("--out cannot hold an &");
        } else if (Files.exists(text)) {
            throw new IllegalArgumentException(Names.quote(text) + " exists already; choose another name with --out");
        }
        NamedPort port = NamedPort.parse(bus, "bus1");
        Survey.Order order = new Survey.Order(device, port.name(), port.port(), addresses, longest);
        PrintWriter err = spec.commandLine().getErr();
        try (Survey survey = new Survey(order, capture, err, tool.in)) {
            AtomicBoolean failed = new AtomicBoolean();
            // After a signal, what is known by then is still worth saving.
            Shutdown saving = Shutdown.stopping(() -> {
                if (!failed.get()) {
                    save(survey.report(), text, capture);
                }
            });
            try (saving) {
                try {
                    return survey.run() ? 0 : Failure.FAILED;
                } catch (Exception e) {
                    failed.set(true);
                    throw e;
                }
            }
        }
    }

    private void save(String report, Path text, Path capture) {
        spec.commandLine().getOut().print(report);
        spec.commandLine().getOut().flush();
        try {
            Files.writeString(text, report);
        } catch (IOException e) {
            throw new UncheckedIOException(text + " cannot be written: " + e.getMessage(), e);
        }
        spec.commandLine().getErr().println("Saved " + capture + " and " + text + ".");
    }
}
