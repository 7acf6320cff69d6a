package io.github.camelserial.gcu.sim;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.gcu.protocol.ConfigureInputs;
import io.github.camelserial.gcu.protocol.LinesChanged;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** What a reset does not change: the pixels, the input bits and the LCD modules that have failed. */
final class Hardware {

    Matrix matrix;

    private final SortedSet<Integer> brokenModules = new TreeSet<>();
    private int inputs;

    Hardware(Matrix matrix) {
        this.matrix = matrix;
    }

    int inputs() {
        return inputs;
    }

    void setInputs(int bits) {
        inputs = Check.u8("inputs", bits);
    }

    void setModule(int line, boolean broken) {
        if (broken) {
            brokenModules.add(line);
        } else {
            brokenModules.remove(line);
        }
    }

    /** The state of each defective line, given which bits watch which lamps. */
    SortedMap<Integer, LinesChanged.State> defects(ConfigureInputs lamps) {
        SortedMap<Integer, LinesChanged.State> defects = new TreeMap<>();
        brokenModules.forEach(line -> defects.put(line, LinesChanged.State.MODULE_DEFECTIVE));
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            int line = lamps.lines().get(bit);
            if (line != ConfigureInputs.UNUSED && ((inputs ^ lamps.mask()) & (1 << bit)) != 0) {
                defects.put(
                        line,
                        brokenModules.contains(line)
                                ? LinesChanged.State.BOTH_DEFECTIVE
                                : LinesChanged.State.LAMP_DEFECTIVE);
            }
        }
        return defects;
    }

    /** The mask of the bits that watch no lamp. */
    static int freeBits(ConfigureInputs lamps) {
        return IntStream.range(0, Byte.SIZE)
                .filter(bit -> lamps.lines().get(bit) == ConfigureInputs.UNUSED)
                .map(bit -> 1 << bit)
                .sum();
    }
}
