package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import java.util.List;

/**
 * Telegram 83, the answer to {@link ReadDefectiveLines}.
 *
 * @param lines one byte each
 */
public record DefectiveLines(List<Integer> lines) implements GcuEvent {
    static final int CODE = 0x83;

    public DefectiveLines {
        lines = List.copyOf(lines);
    }

    @Override
    public Bytes payload() {
        ByteWriter out = Telegrams.start(CODE);
        lines.forEach(out::u8);
        return out.toBytes();
    }
}
