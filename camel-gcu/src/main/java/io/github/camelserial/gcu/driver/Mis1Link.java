package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.gcu.protocol.Mis1;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import org.apache.camel.Channel;

/** The default link: selection and polling, as pyFIS does it on real signs. */
@Internal
public record Mis1Link() implements GcuLink {

    @Override
    public LineSettings lineSettings() {
        return LineSettings.of(9600, "8E1");
    }

    @Override
    public void checkBroadcast(Settings settings) {
        if (settings.find(GcuSettings.BROADCAST_ADDRESS) == null) {
            throw new IllegalArgumentException(
                    "the broadcast address of link mis1 is not known: state broadcastAddress");
        }
    }

    @Override
    public Channel open(Peer peer) {
        return new Mis1Channel(peer);
    }

    @Override
    public String toString() {
        return "mis1";
    }

    private record Mis1Channel(Peer peer) implements Channel {

        @Override
        public Outcome send(Line line, Bytes payload) {
            boolean broadcast = peer.id().isBroadcast();
            int address = broadcast
                    ? line.settings().get(GcuSettings.BROADCAST_ADDRESS)
                    : peer.id().address();
            line.send(new Mis1Frame.Telegram(address, payload).bytes());
            if (broadcast || !line.settings().get(GcuSettings.ACKNOWLEDGE)) {
                return Outcome.SENT;
            }
            Mis1Frame answer =
                    line.await(Mis1.FRAMING, frame -> frame instanceof Mis1Frame.Ack || frame instanceof Mis1Frame.Nak);
            // One byte with no check may also be noise, or a doubled answer to the poll before. A repeat after that
            // would have the sign carry the telegram out twice, so a refusal counts only if no ACK follows.
            if (answer instanceof Mis1Frame.Nak
                    && line.listen(
                                    Mis1.FRAMING,
                                    Mis1Frame.Ack.class::isInstance,
                                    line.settings().get(Setting.TIMEOUT).dividedBy(3))
                            == null) {
                throw new DeviceRefusedException(
                        line.incident(),
                        "the sign refused the telegram",
                        "If it refuses others too, check the line for noise and the sign's parity.",
                        true);
            }
            return Outcome.ACKNOWLEDGED;
        }

        @Override
        public boolean fetch(Line line) {
            line.send(new Mis1Frame.Poll(peer.id().address()).bytes());
            Mis1Frame answer = line.await(
                    Mis1.FRAMING, frame -> frame instanceof Mis1Frame.Report || frame instanceof Mis1Frame.Nak);
            if (answer instanceof Mis1Frame.Report report) {
                peer.received(report.payload());
                line.reply(new Mis1Frame.Ack().bytes());
                return true;
            }
            return false;
        }
    }
}
