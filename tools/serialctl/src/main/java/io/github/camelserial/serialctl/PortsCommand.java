package io.github.camelserial.serialctl;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.port.LocalPorts;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "ports",
        description = "Lists this computer's serial ports, as lines of JSON.",
        footerHeading = "%nExample:%n",
        footer = "  serialctl ports")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class PortsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    private record Row(String port, String description) {}

    @Override
    public Integer call() throws IOException {
        List<LocalPorts.Entry> ports = LocalPorts.list();
        ports.forEach(port ->
                spec.commandLine().getOut().println(Json.write(new Row("serial:" + port.path(), port.description()))));
        if (ports.isEmpty()) {
            spec.commandLine()
                    .getErr()
                    .println("No serial ports found. Pseudo-terminals are not listed, but can be used.");
        }
        return 0;
    }
}
