package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.serialctl.survey.Measuring;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "measure",
        description = "Measures the width of each character of a sign, and prints its font file.",
        footerHeading = "%nExample:%n",
        footer = "  serialctl measure 'gcu:bus1?address=3' --bus bus1=serial:/dev/ttyUSB0 > platform.json")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class MeasureCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @ParentCommand
    private Serialctl tool;

    @Mixin
    private BusOptions busOptions;

    @Parameters(
            paramLabel = "URI",
            description = "The sign, such as gcu:bus1?address=3. Its option page names the page for the test texts.")
    private String uri;

    @Option(
            names = "--characters",
            paramLabel = "TEXT",
            description = "Measure only these. By default all, or with rulers the letters, digits and common marks.")
    private @Nullable String characters;

    @Override
    public Integer call() throws IOException {
        Cli.quietenOutageLogs();
        Measuring measuring = new Measuring(spec.commandLine().getErr(), tool.in);
        spec.commandLine().getOut().println(measuring.run(uri, busOptions.buses, characters));
        return 0;
    }
}
