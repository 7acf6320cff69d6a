package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.frame.Framing;
import org.jspecify.annotations.Nullable;

/** Names the traffic of a DIN link. A telegram of several blocks is named at its last. */
@Internal
public final class DinDissector implements Dissector<DinFrame> {
    private final Din procedure;
    private final boolean grouped;
    private final Nibbles telegram = new Nibbles();
    private DinFrame.@Nullable Block previous;

    /** {@code grouped} says that the host's telegrams start with a group byte. */
    public DinDissector(Din procedure, boolean grouped) {
        this.procedure = procedure;
        this.grouped = grouped;
    }

    @Override
    public Framing<DinFrame> framing(boolean fromHost) {
        return procedure;
    }

    @Override
    public Meaning explain(DinFrame frame, boolean fromHost) {
        if (frame instanceof DinFrame.Block block) {
            return block(block, fromHost);
        } else if (frame instanceof DinFrame.Unchecked whole) {
            return message(Nibbles.decode(whole.characters()), fromHost);
        } else if (frame instanceof DinFrame.DamagedBlock) {
            throw new IllegalArgumentException("bad checksum");
        } else if (frame instanceof DinFrame.Call call) {
            return control(call.station() >= Din.POLL ? "poll" : "call", call.station(), true, fromHost);
        } else if (frame instanceof DinFrame.Ready ready) {
            return control("ready", ready.station(), false, fromHost);
        } else if (frame instanceof DinFrame.Refusal refusal) {
            return control("nak", refusal.station(), false, fromHost);
        }
        previous = null;
        if (frame instanceof DinFrame.End) {
            telegram.clear();
        }
        return new Meaning(fromHost, null, frame instanceof DinFrame.End ? "end" : "ack", null);
    }

    /** A block that follows its like with no acknowledgement between is a repeat. */
    private Meaning block(DinFrame.Block block, boolean fromHost) {
        boolean repeat = block.equals(previous);
        previous = block;
        if (!repeat && !telegram.add(block)) {
            return message(null, fromHost);
        }
        return block.last() && !repeat
                ? message(telegram.take(), fromHost)
                : new Meaning(fromHost, null, repeat ? "repeatedBlock" : "block", null);
    }

    private Meaning message(@Nullable Bytes payload, boolean fromHost) {
        if (payload == null || payload.isEmpty()) {
            throw new IllegalArgumentException("the characters are not the hex digits of a telegram");
        }
        boolean command = grouped ? fromHost : payload.get(0) < Telegrams.FIRST_SIGN_CODE;
        return Meaning.of(command, null, command ? GcuDecoder.command(payload, grouped) : GcuDecoder.event(payload));
    }

    /** Only the host calls by address, and only stations answer with one. */
    private static Meaning control(String name, int station, boolean isCall, boolean fromHost) {
        return station == Din.NO_STATION
                ? new Meaning(fromHost, null, name, null)
                : new Meaning(isCall, station & Din.LAST_ADDRESS, name, null);
    }
}
