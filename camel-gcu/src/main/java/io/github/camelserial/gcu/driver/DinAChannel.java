package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.protocol.DinFrame;
import io.github.camelserial.gcu.protocol.Nibbles;

/** Link A: each side sends when it likes, and nothing is confirmed. */
final class DinAChannel implements GcuLink.Channel {
    private final GcuLink.Peer peer;
    private final FrameBuffer frames = new FrameBuffer();

    DinAChannel(GcuLink.Peer peer) {
        this.peer = peer;
    }

    @Override
    public Outcome send(Line line, Bytes payload) {
        line.send(new DinFrame.Unchecked(Nibbles.encode(payload)).bytes());
        return Outcome.SENT;
    }

    @Override
    public boolean fetch(Line line) {
        return false;
    }

    @Override
    public void overhear(Bytes bytes) {
        frames.add(bytes);
        for (DinFrame frame = frames.next(Din.A); frame != null; frame = frames.next(Din.A)) {
            Bytes payload = Nibbles.decode(((DinFrame.Unchecked) frame).characters());
            if (payload != null && !payload.isEmpty()) {
                peer.received(payload);
            }
        }
    }

    @Override
    public void reconnected() {
        frames.clear();
    }
}
