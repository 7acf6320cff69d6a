package io.github.camelserial.benchmarks;

import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.layout.FontFile;
import io.github.camelserial.gcu.driver.CharacterTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/**
 * A made-up proportional font.
 *
 * @param real what the simulated sign has
 * @param file what the host is told
 */
record RandomFont(Font real, Path file) {

    private static final int NARROWEST = 2;
    private static final int WIDEST = 11;

    /** Writes the font that the seed gives into that file. */
    static RandomFont write(long seed, Path file) throws IOException {
        Random random = new Random(seed);
        Map<String, Integer> widths = new LinkedHashMap<>();
        CharacterTable.of(Settings.NONE)
                .characters()
                .forEach(character -> widths.put(character, random.nextInt(NARROWEST, WIDEST + 1)));
        Files.writeString(file, FontFile.write(6, widths));
        return new RandomFont(Font.read(file), file);
    }

    /** With the file that {@code serialctl measure} prints for a simulated sign at 9600 baud. */
    RandomFont measured(Path serialctl) throws IOException, InterruptedException {
        Path printed = file.resolveSibling("measured-" + file.getFileName());
        Process process = new ProcessBuilder(
                        serialctl.toString(),
                        "measure",
                        "gcu:b?address=1&font=" + file,
                        "--bus",
                        "b=sim:?baudRate=9600")
                .redirectOutput(printed.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (process.waitFor() != 0) {
            throw new IllegalStateException("serialctl measure has ended with " + process.exitValue());
        }
        return new RandomFont(real, printed);
    }

    /** The characters whose width the file has wrong. */
    long mistakes() {
        Font told = Font.read(file);
        return CharacterTable.of(Settings.NONE).characters().stream()
                .filter(character -> told.width(character) != real.width(character))
                .count();
    }
}
