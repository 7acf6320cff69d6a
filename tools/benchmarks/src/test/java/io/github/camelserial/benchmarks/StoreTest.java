package io.github.camelserial.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** That the benchmark works, not how fast it runs. */
class StoreTest {
    private static final Store.Load SMALL = new Store.Load(3, 2, 1000, 20, 1, 2);

    @Test
    void everyTextIsTimedAndEverySignRestored(@TempDir Path disk) throws Exception {
        Store.Result result = Store.measure(disk, SMALL);

        assertThat(result.restored()).isEqualTo(6);
        assertThat(result.stored().paced())
                .hasSize(2)
                .allSatisfy(turn -> assertThat(turn.waits()).hasSize(20).allMatch(wait -> wait > 0));
        assertThat(result.plain().flatOut()).hasSize(2);
        assertThat(disk).isEmptyDirectory();
    }

    @Test
    void aSignThatIsNotRestoredFailsTheRun() throws Exception {
        try (Store.Host host = new Store.Host("sim:", SMALL)) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> host.awaitShown(Collections.nCopies(6, "Departure 1"), Duration.ZERO))
                    .withMessageContaining("reads '' instead of 'Departure 1'");
        }
    }
}
