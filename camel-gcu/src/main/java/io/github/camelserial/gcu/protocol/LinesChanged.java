package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import java.util.ArrayList;
import java.util.List;

/**
 * Telegram 85: lines have failed or recovered.
 *
 * @param lines two bytes each
 */
public record LinesChanged(List<Change> lines) implements GcuEvent {
    static final int CODE = 0x85;

    /** What is wrong with a line, in the order of the manual's codes. */
    public enum State {
        OK,
        MODULE_DEFECTIVE,
        LAMP_DEFECTIVE,
        BOTH_DEFECTIVE
    }

    /** A line and its new state. */
    public record Change(int line, State state) {}

    public LinesChanged {
        lines = List.copyOf(lines);
    }

    @Override
    public Bytes payload() {
        ByteWriter out = Telegrams.start(CODE);
        lines.forEach(change -> out.u8(change.line, change.state.ordinal()));
        return out.toBytes();
    }

    static LinesChanged read(ByteReader in) {
        List<Change> changes = new ArrayList<>();
        while (in.remaining() > 0) {
            changes.add(new Change(in.u8(), Telegrams.choice("state", State.values(), in.u8())));
        }
        return new LinesChanged(changes);
    }
}
