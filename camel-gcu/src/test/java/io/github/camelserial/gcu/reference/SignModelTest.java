package io.github.camelserial.gcu.reference;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.modelrun.ModelRun;
import io.github.camelserial.common.testkit.modelrun.Traffic;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Signs on one wire against the reference. The properties model.steps, model.signs and model.seed scale it. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class SignModelTest {
    private static final int STEPS = Integer.getInteger("model.steps", 500);
    private static final int SIGNS = Integer.getInteger("model.signs", 5);
    private static final long SEED = Long.getLong("model.seed", 1);
    private static final long POLL_MILLIS = 5 + 2 * SIGNS;
    private static final long REFRESH_MILLIS = 60 + 8 * SIGNS;

    @TempDir
    Path state;

    @Test
    void signsWithoutGroups() throws Exception {
        run(false, REFRESH_MILLIS, SEED * 3);
    }

    @Test
    void signsInGroups() throws Exception {
        run(true, REFRESH_MILLIS, SEED * 3 + 1);
    }

    /** A refresh would hide a wrong difference that went to a one-way sign. */
    @Test
    void oneWaySignsThatAreNeverRefreshed() throws Exception {
        run(false, 0, SEED * 3 + 2);
    }

    private void run(boolean grouped, long refreshMillis, long seed) throws Exception {
        List<SignUnderTest> signs = IntStream.rangeClosed(1, SIGNS)
                .mapToObj(address -> new SignUnderTest(address, grouped, POLL_MILLIS, refreshMillis))
                .toList();
        Random random = new Random(seed);
        Traffic traffic = new Traffic(signs, refreshMillis, SignModelTest::read);
        new ModelRun<>(signs, new SignMessages(signs, random), traffic, random, state)
                .run("model.seed=" + SEED + (grouped ? ", groups" : "") + ", refresh " + refreshMillis + " ms", STEPS);
    }

    /** A frame is 04, 80 + address, and 05 for a poll. A lone 06 acknowledges a report. */
    private static Traffic.Request read(Bytes frame) {
        return frame.length() < 3 ? null : new Traffic.Request(frame.get(1) & 0x7F, frame.get(2) == 0x05);
    }
}
