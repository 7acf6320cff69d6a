package io.github.camelserial.gtd.reference;

import io.github.camelserial.common.testkit.modelrun.ModelRun;
import io.github.camelserial.common.testkit.modelrun.Traffic;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A display against the reference. The properties model.steps and model.seed scale it. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class ScreenModelTest {
    private static final int STEPS = Integer.getInteger("model.steps", 100);
    private static final long SEED = Long.getLong("model.seed", 1);

    @TempDir
    Path state;

    @Test
    void refreshesMendPowerCuts() throws Exception {
        run(100, Set.of(ScreenUnderTest.ADDRESS), SEED * 2);
    }

    /** A refresh would hide what a cover has left behind. */
    @Test
    void plainTextsAmongKeptOnes() throws Exception {
        run(0, Set.of(), SEED * 2 + 1);
    }

    private void run(long refreshMillis, Set<Integer> refreshed, long seed) throws Exception {
        ScreenUnderTest display = new ScreenUnderTest(refreshMillis);
        Random random = new Random(seed);
        Traffic traffic = new Traffic(
                Set.of(), refreshed, refreshMillis, frame -> new Traffic.Request(ScreenUnderTest.ADDRESS, false));
        new ModelRun<>(List.of(display), new ScreenMessages(display, random), traffic, random, state)
                .run("model.seed=" + SEED + ", refresh " + refreshMillis + " ms", STEPS);
    }
}
