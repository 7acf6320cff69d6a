package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Traffic;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.json.Json;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "decode",
        description =
                "Names the telegrams in hex bytes or in a bus's capture file, as lines of JSON, and marks bad checksums.",
        footerHeading = "%nExamples:%n",
        footer = {"  serialctl decode gcu 04 81 02 31 00 03 b4 06", "  serialctl decode meandr bus1.capture"})
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class DecodeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @ParentCommand
    private Serialctl tool;

    @Parameters(
            index = "0",
            paramLabel = "DEVICE",
            converter = DeviceName.Converter.class,
            description = DeviceName.DESCRIPTION)
    private DeviceName device;

    @Parameters(
            index = "1..*",
            paramLabel = "HEX|FILE",
            description = "Bytes, or a file of bytes or a capture. By default, standard input.")
    private List<String> input = List.of();

    @Option(names = "--show-secrets", description = "Show passwords, where the input has them.")
    private boolean showSecrets;

    @Override
    public Integer call() throws IOException {
        try (Session session = new Session(Map.of("decoded", "sim:"))) {
            Dissector<?> dissector = session.device(device, "decoded").createDissector();
            Dissector<?> chosen = showSecrets ? dissector.revealing() : dissector;
            Traffic<?> traffic =
                    new Traffic<>(chosen, row -> spec.commandLine().getOut().println(Json.write(row)));
            try (InputStream in = open()) {
                new Recording(traffic).read(new InputLines(in));
            } finally {
                traffic.end();
            }
            return 0;
        }
    }

    private InputStream open() throws IOException {
        String words = String.join(" ", input);
        if (input.isEmpty() || words.equals("-")) {
            return tool.in;
        } else if (input.size() == 1 && new File(words).isFile()) {
            return Files.newInputStream(Path.of(words));
        }
        try {
            Bytes.hex(words);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    e.getMessage() + (input.size() == 1 ? ", or name a file that exists" : ""), e);
        }
        return new ByteArrayInputStream(words.getBytes(StandardCharsets.UTF_8));
    }
}
