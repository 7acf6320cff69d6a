package io.github.camelserial.meandr.reference;

import io.github.camelserial.common.testkit.modelrun.ModelRun;
import io.github.camelserial.common.testkit.modelrun.Traffic;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Three displays on one wire against the reference. The properties model.steps and model.seed scale it. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class DisplayModelTest {
    private static final int STEPS = Integer.getInteger("model.steps", 200);
    private static final long SEED = Long.getLong("model.seed", 1);

    @TempDir
    Path state;

    @Test
    void refreshesMendPowerCuts() throws Exception {
        run(300, Set.of(1, 2, 3), SEED * 2);
    }

    /** A refresh would hide a wrong difference. */
    @Test
    void displaysThatAreNeverRefreshed() throws Exception {
        run(0, Set.of(), SEED * 2 + 1);
    }

    private void run(long refreshMillis, Set<Integer> refreshed, long seed) throws Exception {
        List<DisplayUnderTest> displays = IntStream.rangeClosed(1, 3)
                .mapToObj(address -> new DisplayUnderTest(address, refreshMillis))
                .toList();
        Random random = new Random(seed);
        // The second byte of a frame is its receiver. Without a consumer, no display is polled.
        Traffic traffic =
                new Traffic(Set.of(), refreshed, refreshMillis, frame -> new Traffic.Request(frame.get(1), false));
        new ModelRun<>(displays, new DisplayMessages(displays, random), traffic, random, state)
                .run("model.seed=" + SEED + ", refresh " + refreshMillis + " ms", STEPS);
    }
}
