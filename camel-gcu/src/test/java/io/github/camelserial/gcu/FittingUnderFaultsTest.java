package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.common.testkit.Host;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random texts, covers and restarts of host and sign, on a noisy line to a sign whose font the host does not know. Once
 * the line is quiet, the sign must read as the topmost text does, word for word.
 */
class FittingUnderFaultsTest {

    private static final String SIGN = "gcu:bus1?address=1&timeout=30ms&guardTime=2ms&pollInterval=10ms";
    private static final String WRAP = SIGN + "&overflow=wrap&waitFor=accepted&layer=";
    private static final String NOISE = "lost=0.03,corrupted=0.02,doubled=0.02,lostRequest=0.03";
    private static final int ROUNDS = Integer.getInteger("fitting.rounds", 12);
    private static final List<String> WORDS =
            List.of((FittingTest.WARNING + " Weißwasser 08:20 Gleis 12 WARNING").split(" "));

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theSignEndsUpReadingAsItsTopmostText(long seed, @TempDir Path state) {
        Random random = new Random(seed);
        SimulatedSign sign = SignsTestSupport.sign(1, 2 + random.nextInt(3), true);
        Map<String, Integer> widths = new HashMap<>();
        String.join(" ", WORDS).chars().forEach(c -> widths.put(Character.toString(c), 2 + random.nextInt(10)));
        sign.setFont(Font.of(6, widths));
        TreeMap<Integer, String> layers = new TreeMap<>();
        Host host = new Host(state, Clocks.SYSTEM, sign);
        try {
            for (int round = 0; round < ROUNDS; round++) {
                host.wire().faults(Faults.parse(NOISE, random.nextLong()));
                for (int burst = random.nextInt(3); burst >= 0; burst--) {
                    int layer = round == 0 ? 0 : 3 * random.nextInt(3);
                    String text = layer > 0 && random.nextBoolean() ? "" : text(random);
                    host.send(WRAP + layer, text);
                    layers.compute(layer, (key, old) -> text.isEmpty() ? null : text);
                }
                if (random.nextInt(5) == 0) {
                    sign.powerCycle();
                } else if (random.nextInt(4) == 0) {
                    host.close();
                    host = new Host(state, Clocks.SYSTEM, sign);
                    stateOf(host);
                }
                awaitReading(host, sign, layers.lastEntry().getValue(), random.nextInt(100));
            }
        } finally {
            host.close();
        }
    }

    private static String text(Random random) {
        return random.ints(1 + random.nextInt(25), 0, WORDS.size())
                .mapToObj(WORDS::get)
                .collect(Collectors.joining(" "));
    }

    private static DeviceState stateOf(Host host) {
        return host.template.requestBody(SIGN + "&operation=readState", null, DeviceState.class);
    }

    /** The noise ends after that many looks at the sign. */
    private static void awaitReading(Host host, SimulatedSign sign, String text, int noisy) {
        AtomicInteger looks = new AtomicInteger();
        await().pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> {
                    if (looks.getAndIncrement() == noisy) {
                        host.wire().faults(Faults.NONE);
                    }
                    host.wake();
                    assertThat(FittingTest.reading(sign)).isEqualTo(text);
                    assertThat(stateOf(host))
                            .extracting(DeviceState::confirmed, DeviceState::faults)
                            .containsExactly(true, List.of());
                });
    }
}
