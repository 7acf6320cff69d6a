package io.github.camelserial.gcu.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.gcu.protocol.Mis1;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import org.jspecify.annotations.Nullable;

/** The sign's side of {@code mis1}. */
public final class Mis1SignLink implements SignLink {
    private final @Nullable Integer broadcastAddress;
    private final boolean answers;
    private final FrameBuffer frames = new FrameBuffer();
    private boolean reported;

    /** A link that answers, and knows no broadcast. */
    public Mis1SignLink() {
        this(null, true);
    }

    /** Without {@code answers}, it is a sign that is wired one way. */
    public Mis1SignLink(@Nullable Integer broadcastAddress, boolean answers) {
        this.broadcastAddress = broadcastAddress;
        this.answers = answers;
    }

    @Override
    public void onBytes(Bytes bytes, Unit sign) {
        frames.add(bytes);
        for (Mis1Frame frame = frames.next(Mis1.FRAMING); frame != null; frame = frames.next(Mis1.FRAMING)) {
            if (reported && frame instanceof Mis1Frame.Ack) {
                sign.delivered();
            }
            reported = false;
            if (frame instanceof Mis1Frame.Telegram telegram) {
                take(telegram, sign);
            } else if (frame instanceof Mis1Frame.Poll poll && poll.address() == sign.address()) {
                Bytes waiting = sign.waiting();
                reported = waiting != null;
                answer(waiting == null ? new Mis1Frame.Nak() : new Mis1Frame.Report(waiting), sign);
            }
        }
    }

    @Override
    public void onPowerUp() {
        frames.clear();
        reported = false;
    }

    private void take(Mis1Frame.Telegram telegram, Unit sign) {
        if (broadcastAddress != null && telegram.address() == broadcastAddress) {
            sign.accept(telegram.payload(), true);
        } else if (telegram.address() == sign.address()) {
            answer(sign.accept(telegram.payload(), false) ? new Mis1Frame.Ack() : new Mis1Frame.Nak(), sign);
        }
    }

    private void answer(Mis1Frame frame, Unit sign) {
        if (answers) {
            sign.send(frame.bytes());
        }
    }
}
