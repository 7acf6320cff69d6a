package io.github.camelserial.meandr;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One of the manual's worked examples. */
record Example(int number, String address, String json, Bytes request, Bytes reply) {
    static List<Example> all() throws IOException {
        List<Example> all = Files.readAllLines(Path.of("src/test/resources/vectors.tsv")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split("\t"))
                .map(parts -> new Example(
                        Integer.parseInt(parts[0]),
                        parts[1],
                        parts[2],
                        Bytes.hex(parts[3]),
                        Bytes.hex(parts[4].replace("-", ""))))
                .toList();
        assertThat(all).hasSize(17);
        return all;
    }
}
