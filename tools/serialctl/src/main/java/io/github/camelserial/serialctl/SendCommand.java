package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.common.endpoint.BusEndpoint;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Default;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "send",
        description = "Sends a text or commands to a device, and prints each outcome as a line of JSON.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  serialctl send 'gcu:bus1?address=3' 'Hello' --bus bus1=sim:",
            "  serialctl send 'gcu:bus1?address=3&operation=readInputs' --bus bus1=sim:"
        })
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class SendCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @ParentCommand
    private Serialctl tool;

    @Mixin
    private BusOptions busOptions;

    @Parameters(index = "0", paramLabel = "URI", description = "The endpoint, such as gcu:bus1?address=3.")
    private String uri;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "BODY",
            description = "The text, or JSON if the URI has json=true. By default, standard input.")
    private @Nullable String body;

    @Option(
            names = "--lines",
            description = "Read a JSON value per line from standard input: a string is a text, an object a command.")
    private boolean lines;

    @Override
    public Integer call() throws Exception {
        if (lines && body != null) {
            throw new IllegalArgumentException("--lines reads standard input, so it takes no BODY");
        }
        Cli.quietenOutageLogs();
        try (Session session = new Session(busOptions.buses)) {
            BusEndpoint endpoint = session.endpoint(uri);
            if (lines) {
                endpoint.setJson(false);
            }
            Object payload =
                    lines || body != null || !needsBody(endpoint) ? body : tool.in.readNBytes(Json.MAX_LENGTH + 1);
            PrintWriter out = spec.commandLine().getOut();
            try (Sender sender = new Sender(endpoint)) {
                if (lines) {
                    return new LineSender(endpoint, sender, out).sendAll(new JsonLines(new InputLines(tool.in)));
                }
                out.println(Json.write(sender.send(payload, Map.of())));
                return 0;
            }
        }
    }

    private static boolean needsBody(BusEndpoint endpoint) {
        if (!(endpoint instanceof DeviceEndpoint<?, ?> device) || device.getOperation() == null) {
            return true;
        }
        Class<?> command = device.operations().type(device.getOperation());
        // A time that is piped in must not give way to the host's.
        boolean takesTime = Stream.of(command.getRecordComponents())
                .map(field -> field.getAnnotation(Default.class))
                .anyMatch(fallback -> fallback != null && fallback.value().equals(Default.NOW));
        return !Binder.requiredFields(command).isEmpty() || (takesTime && !Cli.readsKeyboard());
    }
}
