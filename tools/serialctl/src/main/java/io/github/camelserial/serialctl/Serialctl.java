package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Cli;
import java.io.InputStream;
import picocli.CommandLine.Command;

/** The entry point, which only lists the commands. */
@Command(
        name = "serialctl",
        description = "Talks to serial devices through their Camel components.",
        subcommands = {
            SendCommand.class,
            ListenCommand.class,
            PortsCommand.class,
            SurveyCommand.class,
            MeasureCommand.class,
            ScanCommand.class,
            SimulateCommand.class,
            DecodeCommand.class,
            RunCommand.class,
            CheckCommand.class
        },
        footerHeading = "%nExample:%n",
        footer = "  serialctl send 'gcu:bus1?address=3' 'Hello' --bus bus1=sim:")
public final class Serialctl {
    final InputStream in;

    Serialctl(InputStream in) {
        this.in = in;
    }

    public static void main(String[] args) {
        Cli.main(new Serialctl(System.in), args);
    }
}
