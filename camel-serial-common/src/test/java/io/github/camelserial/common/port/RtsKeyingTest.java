package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class RtsKeyingTest {
    private static final LineSettings SLOW = LineSettings.of(1200, "8N1");

    private final Line line = new Line();
    private final Heard host = new Heard();

    /** Like a USB adapter, it returns from a write before the bytes have left. */
    private static final class Line implements SerialLine {
        final List<String> calls = new CopyOnWriteArrayList<>();
        final Map<String, Long> times = new ConcurrentHashMap<>();
        final CompletableFuture<Integer> end = new CompletableFuture<>();
        boolean writable = true;

        private void note(String call) {
            times.put(call, System.nanoTime());
            calls.add(call);
        }

        @Override
        public int read(byte[] buffer) {
            return end.join();
        }

        @Override
        public boolean write(byte[] bytes) {
            note("write");
            return writable;
        }

        @Override
        public boolean rts(boolean on) {
            note(on ? "on" : "off");
            return true;
        }

        @Override
        public void close() {
            note("close");
            end.complete(-1);
        }
    }

    private Port open(String options) throws IOException {
        SerialOpener opener =
                (SerialOpener) PortSpec.parse("serial:COM3" + options).opener(null);
        return LocalPort.start("COM3", line, SLOW, opener.keying(), host);
    }

    @Test
    void holdsRtsFromTheLeadUntilAfterTheLastStopBit() throws IOException {
        try (Port port = open("?rts=true&rtsLead=20ms&rtsTrail=30ms")) {
            port.write(new byte[6]);
            assertThat(line.calls).containsExactly("off", "on", "write", "off");
            // Lower bounds only, which a busy machine cannot break. Six characters take 50 ms.
            long on = line.times.get("on");
            assertThat(line.times.get("write") - on).isGreaterThanOrEqualTo(20_000_000);
            assertThat(line.times.get("off") - on).isGreaterThanOrEqualTo(100_000_000);
        }
    }

    @Test
    void dropsRtsWhenTheWriteFails() throws IOException {
        line.writable = false;
        try (Port port = open("?rts=true")) {
            assertThatThrownBy(() -> port.write(new byte[1])).hasMessageContaining("COM3 no longer works");
            assertThat(line.calls).containsExactly("off", "on", "write", "off");
            assertThat(host.losses).hasSize(1);
        }
    }

    @Test
    void closingEndsAWriteAndDropsRtsFirst() throws IOException {
        Port port = open("?rts=true");
        CompletableFuture<Throwable> writing =
                CompletableFuture.supplyAsync(() -> catchThrowable(() -> port.write(new byte[100_000])));
        Heard.eventually(() -> assertThat(line.calls).contains("write"));
        port.close();
        assertThat(writing.join()).hasMessageContaining("closed while sending");
        assertThat(line.calls).containsSubsequence("write", "off", "close");
        assertThat(host.losses).isEmpty();
    }

    @Test
    void leavesRtsAloneByDefault() throws IOException {
        try (Port port = open("")) {
            port.write(new byte[1]);
        }
        assertThat(line.calls).containsExactly("write", "close");
    }
}
