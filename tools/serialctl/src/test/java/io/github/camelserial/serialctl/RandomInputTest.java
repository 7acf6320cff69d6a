package io.github.camelserial.serialctl;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** Runs the fuzz targets on seeded input, without the fuzzer. */
class RandomInputTest {
    @Test
    void noDecoderCrashesOrHoardsBytes() {
        Random random = new Random(7);
        DevicesFuzz targets = new DevicesFuzz();
        for (int round = 0; round < 400; round++) {
            byte[] input = new byte[random.nextInt(round % 20 == 0 ? 5000 : 60)];
            for (int i = 0; i < input.length; i++) {
                input[i] = (byte) random.nextInt(random.nextBoolean() ? 0x20 : 0x100);
            }
            targets.frames(input);
            targets.json(input);
        }
    }
}
