package io.github.camelserial.timetable.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.camelserial.common.testkit.Docs;
import java.nio.file.Files;
import java.nio.file.Path;

/** Published feeds, which are other people's data and so lie beside the checkout, if anywhere. */
public final class PublicFeeds {
    private PublicFeeds() {}

    /** The file's path. Skips the test if it is absent. */
    public static Path file(String name) {
        Path file = Docs.root().resolveSibling("shared/timetables").resolve(name);
        assumeTrue(Files.exists(file), () -> file + " is absent");
        return file;
    }
}
