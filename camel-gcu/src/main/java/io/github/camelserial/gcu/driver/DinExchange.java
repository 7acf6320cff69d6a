package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.protocol.DinFrame;
import io.github.camelserial.gcu.protocol.Nibbles;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The host's part in one exchange on link C or D, from its call to its end.
 *
 * <p>Blocks carry no numbers. After the first block, a repeated "accepted" may therefore be about the block before
 * one that was lost whole, so there the exchange is given up, rather than risk a telegram with a hole in it.
 */
final class DinExchange {
    static final DinFrame ENQUIRY = new DinFrame.Call(Din.NO_STATION);
    static final DinFrame REFUSAL = new DinFrame.Refusal(Din.NO_STATION);
    static final DinFrame READY = new DinFrame.Ready(Din.NO_STATION);

    private static final DinFrame ACCEPTED = new DinFrame.Accepted();
    private static final DinFrame END = new DinFrame.End();

    /** Bounds an exchange with a sign that never ends it. */
    private static final int MOST_FRAMES = 200;

    /** How long a sign that has answered a call with "busy" is left alone. */
    private static final Duration BUSY = Duration.ofMillis(100);

    private final Line line;
    private final Din procedure;
    private final Duration timeout;

    /** Whether the sign may have accepted the last block of the host's telegram. */
    private boolean mayBeDelivered;

    DinExchange(Line line, Din procedure) {
        this.line = line;
        this.procedure = procedure;
        timeout = line.settings().get(Setting.TIMEOUT);
    }

    /** Calls, and returns the first of the given answers to come. */
    DinFrame call(DinFrame call, DinFrame... answers) {
        line.send(call.bytes());
        return await(List.of(answers)::contains);
    }

    /** Sends the payload to a sign that has answered the call with {@code answer}, and ends the exchange. */
    Outcome deliver(DinFrame answer, Bytes payload) {
        if (!(answer instanceof DinFrame.Ready)) {
            line.rest(BUSY);
            throw refused("the sign is busy");
        }
        List<DinFrame.Block> blocks = Nibbles.blocks(payload);
        for (int i = 0; i < blocks.size(); i++) {
            sendBlock(blocks.get(i), i == 0);
        }
        end();
        return Outcome.ACKNOWLEDGED;
    }

    /** Takes the telegrams of a sign that has the word, until it ends the exchange. */
    void receive(Consumer<Bytes> telegrams) {
        Nibbles telegram = new Nibbles();
        // On C the host has just said "ready"; on D all that it can say of a missing first block is "again".
        DinFrame lastAnswer = procedure == Din.C ? READY : REFUSAL;
        for (int frames = 0; frames < MOST_FRAMES; frames++) {
            boolean complete = lastAnswer.equals(ACCEPTED) && telegram.isEmpty();
            DinFrame frame = complete
                    ? line.listen(procedure, DinExchange::isFromSender, timeout)
                    : await(DinExchange::isFromSender);
            if (END.equals(frame)) {
                return;
            } else if (frame == null || (frame.equals(ENQUIRY) && lastAnswer.equals(ACCEPTED) && !complete)) {
                break;
            } else if (!frame.equals(ENQUIRY)) {
                lastAnswer = take(frame, telegram, telegrams) ? ACCEPTED : REFUSAL;
            }
            line.reply(lastAnswer.bytes());
        }
        end();
    }

    void end() {
        line.reply(END.bytes());
        if (!mayBeDelivered) {
            line.nothingDelivered();
        }
    }

    private static boolean take(DinFrame frame, Nibbles telegram, Consumer<Bytes> telegrams) {
        if (!(frame instanceof DinFrame.Block block) || !telegram.add(block)) {
            return false;
        }
        if (block.last()) {
            telegrams.accept(telegram.take());
        }
        return true;
    }

    private void sendBlock(DinFrame.Block block, boolean first) {
        for (int tries = 0; tries < Din.TRIES; tries++) {
            line.send(block.bytes());
            mayBeDelivered = block.last();
            DinFrame answer = first ? answerToFirstBlock() : await(DinExchange::isVerdict);
            if (answer.equals(ACCEPTED)) {
                return;
            }
            mayBeDelivered = false;
        }
        throw refused("the sign refused a block " + Din.TRIES + " times");
    }

    /**
     * Asks again for an answer that is lost. On D, "ready" then says that the block never came. On C it could also
     * come from a sign that has taken the block, timed out, and reads the question as a new call.
     */
    private DinFrame answerToFirstBlock() {
        DinFrame answer = line.listen(procedure, DinExchange::isVerdict, timeout);
        Predicate<DinFrame> repeated =
                frame -> isVerdict(frame) || (procedure == Din.D && frame instanceof DinFrame.Ready);
        for (int tries = 2; answer == null; tries++) {
            line.reply(ENQUIRY.bytes());
            answer = tries == Din.TRIES ? await(repeated) : line.listen(procedure, repeated, timeout);
        }
        return answer;
    }

    private DinFrame await(Predicate<DinFrame> wanted) {
        try {
            return line.await(procedure, wanted);
        } catch (DeviceTimeoutException e) {
            end();
            throw e;
        }
    }

    private DeviceRefusedException refused(String problem) {
        end();
        return new DeviceRefusedException(
                line.incident(),
                problem,
                "Check the line for noise. The DIN links are unconfirmed: compare a capture with their list of assumptions.",
                true);
    }

    private static boolean isVerdict(DinFrame frame) {
        return frame.equals(ACCEPTED) || frame.equals(REFUSAL);
    }

    private static boolean isFromSender(DinFrame frame) {
        return frame instanceof DinFrame.Block
                || frame instanceof DinFrame.DamagedBlock
                || frame.equals(ENQUIRY)
                || frame.equals(END);
    }
}
