package io.github.camelserial.board.gtfs;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Published feeds, which are other people's data and so lie beside the checkout, if anywhere. */
public final class PublicFeeds {
    private PublicFeeds() {}

    /** The file's path. Skips the test if it is absent. */
    public static Path file(String name) {
        Path file = Path.of("../../../shared/timetables", name);
        assumeTrue(Files.exists(file), () -> file + " is absent");
        return file;
    }
}
