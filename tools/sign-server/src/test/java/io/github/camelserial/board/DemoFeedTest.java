package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.testkit.Docs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DemoFeedTest {

    @Test
    void theExamplesHaveItsDelays() throws IOException {
        Path committed = Docs.root().resolve("examples/timetable/delays.pb");
        try (DemoFeed feed = new DemoFeed()) {
            byte[] delays = Files.readAllBytes(feed.delays());
            if (System.getProperty("docs.update") != null) {
                Files.write(committed, delays);
            }
            assertThat(committed).hasBinaryContent(delays);
        }
    }
}
