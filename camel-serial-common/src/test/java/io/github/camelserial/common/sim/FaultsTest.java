package io.github.camelserial.common.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.port.PortListener;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FaultsTest implements PortListener {
    private final SimulatedWire wire = new SimulatedWire();
    private final List<Integer> heard = new ArrayList<>();
    private final List<Long> arrivals = new ArrayList<>();
    private final List<String> happened = new ArrayList<>();

    FaultsTest() {
        wire.add(new SimulatedDevice("test 1") {
            @Override
            protected void onBytes(Bytes bytes) {
                happened.add("request");
                send(Bytes.of(2, 4));
            }

            @Override
            protected void onPowerUp() {
                happened.add("restart");
            }

            @Override
            protected List<String> draw() {
                return List.of();
            }
        });
    }

    @Override
    public void received(byte[] bytes, long arrival) {
        heard.addAll(Bytes.copyOf(bytes).toList());
        arrivals.add(arrival);
    }

    @Override
    public void lost(IOException cause) {
        happened.add("lost");
    }

    private Port open() throws IOException {
        return wire.open(LineSettings.of(9600, "8N1"), this);
    }

    private List<Integer> ask(String faults, long seed, int times) throws IOException {
        heard.clear();
        arrivals.clear();
        wire.faults(Faults.parse(faults, seed));
        try (Port port = open()) {
            for (int i = 0; i < times; i++) {
                port.write(new byte[] {9});
            }
        }
        return List.copyOf(heard);
    }

    @Test
    void changesWhatTheHostHears() throws IOException {
        assertThat(ask("lost=1", 1, 1)).isEmpty();
        assertThat(ask("doubled=1", 1, 1)).containsExactly(2, 4, 2, 4);
        assertThat(ask("echo=1", 1, 1)).containsExactly(9, 2, 4);
        assertThat(ask("corrupted=1", 1, 1)).isIn(List.of(3, 4), List.of(2, 5));
        assertThat(ask("noise=1", 1, 1)).hasSizeBetween(3, 6).endsWith(2, 4);
        assertThat(wire.injected(Fault.LOST)).isOne();
    }

    @Test
    void delaysAndSplits() throws IOException {
        long start = System.nanoTime();
        assertThat(ask("late=1,split=1,delay=60000ms,gap=5000", 1, 1)).containsExactly(2, 4);
        assertThat(arrivals.get(0) - start).isGreaterThan(60_000_000_000L);
        assertThat(arrivals.get(1) - arrivals.get(0)).isGreaterThan(5_000_000_000L);
    }

    @Test
    void strikesDevicesAndThePort() throws IOException {
        ask("lostRequest=1", 1, 1);
        ask("powerCut=1", 1, 1);
        assertThatThrownBy(() -> ask("dropped=1", 1, 1)).hasMessageContaining("unplugged");
        assertThat(happened).containsExactly("restart", "request", "lost");
    }

    @Test
    void staysAwayUntilPluggedIn() throws IOException {
        open();
        wire.unplug();
        assertThat(happened).containsExactly("lost");
        assertThatThrownBy(this::open).hasMessageContaining("unplugged");
        wire.plugIn();
        assertThat(ask("lost=0", 1, 1)).containsExactly(2, 4);
    }

    @Test
    void followsItsSeed() throws IOException {
        String mix = "lost=0.2,noise=0.2,corrupted=0.2";
        assertThat(ask(mix, 7, 99)).isEqualTo(ask(mix, 7, 99)).isNotEqualTo(ask(mix, 8, 99));
    }

    @Test
    void namesWhatIsWrongWithAList() {
        Map.of("lost", "lost=0.05", "lost=5%", "0 to 1", "lost=NaN", "0 to 1", "lsot=1", "lsot", "gap=x", "a time")
                .forEach((list, cause) -> assertThatThrownBy(() -> Faults.parse(list, 1))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining(cause));
    }
}
