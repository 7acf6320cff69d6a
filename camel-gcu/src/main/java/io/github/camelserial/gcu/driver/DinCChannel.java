package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.protocol.DinFrame;

/** Link C: either side may call. If both do at once, the host lets the sign speak first. */
final class DinCChannel implements GcuLink.Channel {
    /** How many telegrams of a talkative sign may go ahead of the host's before the attempt counts as refused. */
    private static final int MOST_YIELDS = 50;

    private final GcuLink.Peer peer;
    private final FrameBuffer overheard = new FrameBuffer();
    private boolean signIsCalling;

    DinCChannel(GcuLink.Peer peer) {
        this.peer = peer;
    }

    @Override
    public Outcome send(Line line, Bytes payload) {
        DinExchange exchange = new DinExchange(line, Din.C);
        for (int yields = 0; yields < MOST_YIELDS; yields++) {
            DinFrame answer = signIsCalling
                    ? DinExchange.ENQUIRY
                    : exchange.call(DinExchange.ENQUIRY, DinExchange.READY, DinExchange.REFUSAL, DinExchange.ENQUIRY);
            if (!answer.equals(DinExchange.ENQUIRY)) {
                return exchange.deliver(answer, payload);
            }
            answerCall(line, exchange);
        }
        return exchange.deliver(DinExchange.REFUSAL, payload);
    }

    @Override
    public boolean fetch(Line line) {
        if (!signIsCalling) {
            return false;
        }
        answerCall(line, new DinExchange(line, Din.C));
        return true;
    }

    @Override
    public void overhear(Bytes bytes) {
        overheard.add(bytes);
        for (DinFrame frame = overheard.next(Din.C); frame != null; frame = overheard.next(Din.C)) {
            signIsCalling = frame.equals(DinExchange.ENQUIRY);
            if (signIsCalling) {
                peer.wantsToSpeak();
            }
        }
    }

    @Override
    public void reconnected() {
        overheard.clear();
    }

    private void answerCall(Line line, DinExchange exchange) {
        line.send(DinExchange.READY.bytes());
        signIsCalling = false;
        exchange.receive(peer::received);
    }
}
