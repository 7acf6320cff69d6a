package io.github.camelserial.gcu.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.protocol.DinFrame;
import io.github.camelserial.gcu.protocol.Nibbles;

/** The sign's side of link A. */
final class DinASignLink implements SignLink {
    private final FrameBuffer frames = new FrameBuffer();

    @Override
    public void onBytes(Bytes bytes, Unit sign) {
        frames.add(bytes);
        for (DinFrame frame = frames.next(Din.A); frame != null; frame = frames.next(Din.A)) {
            Bytes payload = Nibbles.decode(((DinFrame.Unchecked) frame).characters());
            if (payload != null) {
                sign.accept(payload, false);
            }
        }
    }

    @Override
    public void onTelegramWaiting(Unit sign) {
        for (Bytes payload = sign.waiting(); payload != null; payload = sign.waiting()) {
            sign.send(new DinFrame.Unchecked(Nibbles.encode(payload)).bytes());
            sign.delivered();
        }
    }

    @Override
    public void onPowerUp() {
        frames.clear();
    }
}
