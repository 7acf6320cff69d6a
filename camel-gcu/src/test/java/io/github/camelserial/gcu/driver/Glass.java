package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.GcuCommand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Page 0 of a sign, as the manual describes it. It reads the bytes of telegrams, and uses none of the product's code. */
final class Glass {
    private static final int MOST_FIELDS = 100;

    private final List<List<Patch>> lines = new ArrayList<>();

    private record Patch(int from, int to, int align, String text) {}

    Glass(int height) {
        IntStream.range(0, height).forEach(line -> lines.add(new ArrayList<>()));
    }

    /** The bytes on the wire, with the seven that frame each telegram and answer it. */
    static int bytes(List<? extends GcuCommand> telegrams) {
        return telegrams.stream()
                .mapToInt(telegram -> 7 + telegram.payload().length())
                .sum();
    }

    Glass take(List<? extends GcuCommand> telegrams) {
        telegrams.forEach(telegram -> carryOut(telegram.payload().toList()));
        return this;
    }

    List<List<Patch>> lines() {
        return lines;
    }

    private void carryOut(List<Integer> bytes) {
        int line = bytes.get(4);
        switch (bytes.get(0)) {
            case 0x11 -> {
                lines.get(line).clear();
                boolean right = bytes.get(2) == 1;
                put(line, right ? 0 : bytes.get(5), right ? bytes.get(5) : 0xFFFF, bytes, 6);
            }
            case 0x15 -> put(line, bytes.get(5) * 256 + bytes.get(6), bytes.get(7) * 256 + bytes.get(8), bytes, 9);
            case 0x21 -> {
                lines.add(line, new ArrayList<>());
                lines.remove(lines.size() - 1);
            }
            case 0x22 -> {
                lines.remove(line);
                lines.add(new ArrayList<>());
            }
            case 0x23 -> lines.get(line).clear();
            default -> throw new AssertionError("no telegram for a line: " + bytes);
        }
    }

    private void put(int line, int from, int to, List<Integer> bytes, int header) {
        List<Patch> patches = lines.get(line);
        patches.removeIf(old -> old.from <= to && from <= old.to);
        if (bytes.size() > header && lines.stream().mapToInt(List::size).sum() < MOST_FIELDS) {
            patches.add(new Patch(
                    from, to, bytes.get(2), bytes.subList(header, bytes.size()).toString()));
            patches.sort(Comparator.comparingInt(Patch::from));
        }
    }
}
