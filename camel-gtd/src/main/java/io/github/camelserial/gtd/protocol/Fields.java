package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Texts;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A field block: texts for the places that the display's own set-up defines.
 *
 * @param lines up to 11 of up to 40 characters, and 255 in all; none stands for one empty field
 */
public record Fields(List<String> lines) implements GtdCommand {

    public Fields {
        lines = lines.isEmpty() ? List.of("") : lines.stream().map(Texts::clean).toList();
        limit("the text", lines.size(), "lines", Gtd.FIELDS);
        for (int i = 0; i < lines.size(); i++) {
            limit("line " + (i + 1), lines.get(i).length(), "characters", Gtd.COLUMNS);
        }
        limit("the text", lines.stream().mapToInt(String::length).sum(), "characters", Gtd.BLOCK_CHARACTERS);
    }

    private static void limit(String what, int count, String unit, int max) {
        if (count > max) {
            throw new IllegalArgumentException(what + " has " + count + " " + unit + ", but a field block allows " + max
                    + "; mode=grid holds 16 rows of 40 characters");
        }
    }

    @Override
    public Bytes encode(CharacterSet characters) {
        ByteWriter out = new ByteWriter().u8(Gtd.STX);
        for (int i = 0; i < lines.size(); i++) {
            out.bytes(characters.encode(lines.get(i)));
            if (lines.get(i).length() < Gtd.COLUMNS) {
                out.u8(Gtd.CAN);
            }
            out.u8(i + 1 < lines.size() ? Gtd.US : Gtd.ETX);
        }
        return out.toBytes();
    }

    @Override
    public boolean acknowledged() {
        return true;
    }

    @Override
    public Fields mapText(UnaryOperator<String> change) {
        return new Fields(lines.stream().map(change).toList());
    }
}
