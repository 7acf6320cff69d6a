package io.github.camelserial.gcu.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.protocol.DinFrame;
import io.github.camelserial.gcu.protocol.Nibbles;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/** The sign's side of links C and D. If both sides call at once on C, the sign insists. */
final class DinSignLink implements SignLink {
    /** How long the sign waits for an answer before it asks again: longer than a full block takes at 2400 baud. */
    private static final Duration SUPERVISION = Duration.ofSeconds(1);

    /** How long it waits for a host that has called it, which outlasts the host's own repeats. */
    private static final Duration ABANDONED = Duration.ofSeconds(20);

    private static final DinFrame ENQUIRY = new DinFrame.Call(Din.NO_STATION);
    private static final DinFrame REFUSAL = new DinFrame.Refusal(Din.NO_STATION);
    private static final DinFrame ACCEPTED = new DinFrame.Accepted();

    private enum State {
        IDLE,
        CALLING,
        SENDING,
        RECEIVING,
        OVERHEARING
    }

    private final Din procedure;
    private final FrameBuffer frames = new FrameBuffer();
    private final Nibbles incoming = new Nibbles();
    private final Deque<DinFrame.Block> outgoing = new ArrayDeque<>();
    private State state = State.IDLE;
    private DinFrame lastAnswer = REFUSAL;
    private int sends;
    private int questions;

    /** Counts what the sign has done, so that a timer can tell whether it is still wanted. */
    private long step;

    DinSignLink(Din procedure) {
        this.procedure = procedure;
    }

    @Override
    public void onBytes(Bytes bytes, Unit sign) {
        frames.add(bytes);
        for (DinFrame frame = frames.next(procedure); frame != null; frame = frames.next(procedure)) {
            if (frame instanceof DinFrame.End) {
                rest(sign);
            } else if (frame instanceof DinFrame.Call call
                    && (call.station() != Din.NO_STATION || (procedure == Din.C && state == State.IDLE))) {
                called(call.station(), sign);
            } else {
                switch (state) {
                    case CALLING -> calling(frame, sign);
                    case SENDING -> sending(frame, sign);
                    case RECEIVING -> receiving(frame, sign);
                    case OVERHEARING -> overhearing(frame, sign);
                    case IDLE -> {}
                }
            }
        }
    }

    @Override
    public void onTelegramWaiting(Unit sign) {
        if (procedure == Din.C && state == State.IDLE && sign.waiting() != null) {
            state = State.CALLING;
            say(ENQUIRY, sign);
        }
    }

    @Override
    public void onPowerUp() {
        frames.clear();
        enter(State.IDLE);
    }

    private void called(int station, Unit sign) {
        enter(State.IDLE);
        if (station == Din.SEND) {
            state = State.OVERHEARING;
        } else if (station == Din.NO_STATION || station == Din.SEND + sign.address()) {
            state = State.RECEIVING;
            answer(new DinFrame.Ready(station), sign);
        } else if (station == Din.POLL + sign.address() && sign.waiting() == null) {
            sign.send(new DinFrame.Refusal(station).bytes());
        } else if (station == Din.POLL + sign.address()) {
            sign.send(new DinFrame.Ready(station).bytes());
            startSending(sign);
        }
    }

    private void calling(DinFrame frame, Unit sign) {
        if (frame instanceof DinFrame.Ready) {
            startSending(sign);
        } else if (frame.equals(ENQUIRY)) {
            say(ENQUIRY, sign);
        }
    }

    private void startSending(Unit sign) {
        enter(State.SENDING);
        outgoing.addAll(Nibbles.blocks(Objects.requireNonNullElse(sign.waiting(), Bytes.EMPTY)));
        sendBlock(sign);
    }

    private void sending(DinFrame frame, Unit sign) {
        if (frame.equals(ACCEPTED)) {
            outgoing.remove();
            sends = 0;
            sendBlock(sign);
        } else if (frame.equals(REFUSAL) || (frame instanceof DinFrame.Ready && questions > 0)) {
            sendBlock(sign);
        }
    }

    private void sendBlock(Unit sign) {
        DinFrame.Block block = outgoing.peek();
        questions = 0;
        if (block == null) {
            sign.delivered();
        }
        if (block == null || sends++ == Din.TRIES) {
            end(sign);
        } else {
            say(block, sign);
        }
    }

    private void receiving(DinFrame frame, Unit sign) {
        if (frame.equals(ENQUIRY)) {
            answer(lastAnswer, sign);
        } else if (frame instanceof DinFrame.DamagedBlock) {
            answer(REFUSAL, sign);
        } else if (frame instanceof DinFrame.Block block) {
            boolean good = incoming.add(block) && (!block.last() || sign.accept(incoming.take(), false));
            answer(good ? ACCEPTED : REFUSAL, sign);
        }
    }

    /** Nobody repeats a block of a broadcast, so damage costs the whole telegram. */
    private void overhearing(DinFrame frame, Unit sign) {
        if (!(frame instanceof DinFrame.Block block) || !incoming.add(block)) {
            enter(State.IDLE);
        } else if (block.last()) {
            sign.accept(incoming.take(), true);
        }
    }

    private void answer(DinFrame frame, Unit sign) {
        lastAnswer = frame;
        sign.send(frame.bytes());
        supervise(ABANDONED, () -> rest(sign), sign);
    }

    /** Sends a frame that needs an answer, and asks again if none comes. */
    private void say(DinFrame frame, Unit sign) {
        sign.send(frame.bytes());
        supervise(
                SUPERVISION,
                () -> {
                    if (state == State.SENDING && ++questions == Din.TRIES) {
                        end(sign);
                    } else {
                        say(ENQUIRY, sign);
                    }
                },
                sign);
    }

    private void supervise(Duration time, Runnable action, Unit sign) {
        long armed = ++step;
        sign.after(time, () -> {
            if (step == armed) {
                action.run();
            }
        });
    }

    private void end(Unit sign) {
        sign.send(new DinFrame.End().bytes());
        rest(sign);
    }

    private void rest(Unit sign) {
        enter(State.IDLE);
        onTelegramWaiting(sign);
    }

    private void enter(State next) {
        state = next;
        step++;
        sends = 0;
        questions = 0;
        incoming.clear();
        outgoing.clear();
    }
}
