package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Framings;
import io.github.camelserial.common.frame.Scan;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.gcu.driver.GcuLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A made-up link, plugged in as a user would: address, length and payload, confirmed by the address. */
class OwnLinkTest extends DeviceTestSupport {
    private static final Framing<Bytes> FRAMES = Framings.lengthField(Bytes.EMPTY, 1, 0, Checksum.NONE);

    private final SimulatedSign sign = new SimulatedSign(200, 2, 96, (bytes, unit) -> {
        if (FRAMES.scan(bytes) instanceof Scan.Found<Bytes> found
                && unit.accept(found.frame().slice(2), false)) {
            unit.send(Bytes.of(unit.address()));
        }
    });

    static final class PlainLink implements GcuLink {
        @Override
        public LineSettings lineSettings() {
            return LineSettings.of(19200, "8O1");
        }

        @Override
        public int lastAddress() {
            return 255;
        }

        @Override
        public Channel open(Peer peer) {
            int address = peer.id().address();
            return new Channel() {
                @Override
                public Outcome send(Line line, Bytes payload) {
                    line.send(Bytes.of(address, payload.length()).concat(payload));
                    line.await(input -> Scan.found(1, input.get(0)), answer -> answer == address);
                    return Outcome.ACKNOWLEDGED;
                }

                @Override
                public boolean fetch(Line line) {
                    return false;
                }
            };
        }
    }

    @Override
    protected List<SimulatedSign> devices() {
        return List.of(sign);
    }

    @Test
    void carriesTheTelegrams() {
        context.getRegistry().bind("plain", new PlainLink());

        assertThat(send("gcu:bus1?address=200&link=#plain&line=1", "Hi")).isEqualTo("ACKNOWLEDGED");
        assertThat(sign.shown()).containsExactly("", "Hi");
        assertThat(written()).contains("c8 08 11 00 00 00 01 00 48 69");
    }
}
