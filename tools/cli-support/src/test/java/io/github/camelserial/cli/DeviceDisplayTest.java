package io.github.camelserial.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedDevice;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class DeviceDisplayTest {
    private final StringWriter out = new StringWriter();
    private final AtomicLong logged = new AtomicLong();
    private final SimulatedDevice device = new SimulatedDevice("gcu 3") {
        @Override
        protected void onBytes(Bytes bytes) {}

        @Override
        protected void onPowerUp() {}

        @Override
        protected List<String> draw() {
            return List.of("Döberitz 7:05", "\u001b[2J");
        }
    };

    @Test
    void aPipeGetsEachPictureOnce() {
        DeviceDisplay display = new DeviceDisplay(new PrintWriter(out), false, logged::get);
        display.draw(List.of(device));
        display.draw(List.of(device));
        device.powerOff();
        display.draw(List.of(device));

        assertThat(out.toString()).isEqualToNormalizingNewlines("""
                ┌─ gcu 3 ───────┐
                │ Döberitz 7:05 │
                │ \\u001b[2J     │
                └───────────────┘

                ┌─ gcu 3 ────┐
                │ (no power) │
                └────────────┘
                """);
    }

    @Test
    void aTerminalIsOverwrittenButNeverItsLogLines() {
        DeviceDisplay display = new DeviceDisplay(new PrintWriter(out), true, logged::get);
        display.draw(List.of(device));
        device.powerOff();
        display.draw(List.of(device));
        logged.incrementAndGet();
        device.powerOn();
        display.draw(List.of(device));

        assertThat(out.toString()).containsOnlyOnce("\u001b[4F").containsOnlyOnce("\u001b[J");
    }
}
