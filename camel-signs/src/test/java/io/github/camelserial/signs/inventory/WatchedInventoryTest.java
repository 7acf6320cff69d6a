package io.github.camelserial.signs.inventory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchedInventoryTest {
    @TempDir
    Path folder;

    private WatchedInventory watched;
    private long millis;

    @BeforeEach
    void startWithTenSigns() throws IOException {
        Files.writeString(folder.resolve("network.yaml"), "version: 1\nstate: state\nsigns: signs.csv\n");
        save(rows(10));
        start();
    }

    @ParameterizedTest
    @CsvSource({"11, 400", "9, 1400", "6, 5400", "4, 30400"})
    void theMoreSignsAChangeRetiresTheLongerItWaits(int left, int wait) throws IOException {
        save(rows(left));

        assertThat(after(wait - 200)).hasSize(10);
        assertThat(after(200)).hasSize(left);
    }

    @Test
    void aFileThatIsCaughtAtAnyByteRetiresNothingIfItIsWholeWithinASecond() throws IOException {
        String whole = rows(10);
        for (int length = 0; length < whole.length(); length++) {
            save(whole.substring(0, length));
            Inventory before = watched.inUse();
            after(1000);
            assertThat(watched.inUse().retiredFrom(before))
                    .as("after %d bytes", length)
                    .isEmpty();
            save(whole);
            assertThat(after(2000)).hasSize(10);
        }
    }

    @Test
    void aStartOnAHalfWrittenFileTakesASecondLookToo() throws IOException {
        save(rows(2));
        start();

        assertThat(after(29_000)).hasSize(10);
        assertThat(after(2000)).hasSize(2);
    }

    @Test
    void aSlipInASignsAddressDoesNotRetireIt() throws IOException {
        save(rows(10).replace(";3\n", ";3x\n"));

        assertThat(after(60_000).get("s3")).satisfies(sign -> {
            assertThat(sign.wiring().address()).isEqualTo(3);
            assertThat(sign.mistakes()).singleElement().asString().contains("line 4");
        });
    }

    @Test
    void aSlipOntoAnotherSignsAddressCostsTheSignThatHasMoved() throws IOException {
        save(rows(10).replace(";3\n", ";4\n"));

        Map<String, SignPlan> signs = after(60_000);
        assertThat(signs.get("s4").mistakes()).isEmpty();
        assertThat(signs.get("s3").wiring().address()).isEqualTo(3);
        assertThat(signs.get("s3").mistakes())
                .singleElement()
                .asString()
                .endsWith("at address 4 already: s4, in line 5");
    }

    @Test
    void theCopyOfVersion1Opens() throws IOException {
        Files.writeString(folder.resolve("state/inventory.last-good"), """
                # camel-signs inventory 1
                network.yaml dmVyc2lvbjogMQpzdGF0ZTogc3RhdGUKc2lnbnM6IHNpZ25zLmNzdgo=
                signs.csv aWQ7cG9ydDthZGRyZXNzCm9sZDtzaW06OzEK
                """);
        Files.delete(folder.resolve("signs.csv"));
        start();

        assertThat(watched.inUse().signs()).containsOnlyKeys("old");
        assertThat(watched.problem())
                .hasValueSatisfying(problem -> assertThat(problem).contains("there is no file"));
    }

    private void start() {
        watched = new WatchedInventory(folder.resolve("network.yaml"), Overrides.NONE, text -> text);
    }

    /** Looks five times a second, as the network does. */
    private Map<String, SignPlan> after(int time) {
        for (long end = millis + time; millis < end; millis += 200) {
            watched.look(TimeUnit.MILLISECONDS.toNanos(millis));
        }
        return watched.inUse().signs();
    }

    private void save(String text) throws IOException {
        Files.writeString(folder.resolve("signs.csv"), text);
    }

    private static String rows(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(n -> "s" + n + ";tcp://127.0.0.1:4001;" + n + "\n")
                .collect(Collectors.joining("", "id;port;address\n", ""));
    }
}
