package io.github.camelserial.server.bridge;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What signs should show if each message took effect at the moment of its publication. It knows nothing of the bridge. */
final class ReferenceWall {

    static final int ROWS = 8;

    private final Map<Integer, Sign> signs = new TreeMap<>();

    private static final class Sign {
        private final TreeMap<Integer, List<String>> layers = new TreeMap<>(Map.of(0, page("")));
        private int outputs;
    }

    ReferenceWall(int count) {
        IntStream.rangeClosed(1, count).forEach(address -> signs.put(address, new Sign()));
    }

    /** In each of these, address 0 is every sign. */
    void show(int address, int layer, String text) {
        for (Sign sign : addressed(address)) {
            if (layer > 0 && text.isEmpty()) {
                sign.layers.remove(layer);
            } else {
                sign.layers.put(layer, page(text));
            }
        }
    }

    void writeLine(int address, int line, String text) {
        addressed(address).forEach(sign -> sign.layers.get(0).set(line, text));
    }

    void insertLine(int address, int line) {
        for (Sign sign : addressed(address)) {
            sign.layers.get(0).add(line, "");
            sign.layers.get(0).remove(ROWS);
        }
    }

    void setOutputs(int address, int outputs) {
        addressed(address).forEach(sign -> sign.outputs = outputs);
    }

    String expected(int address) {
        Sign sign = signs.get(address);
        return sign.layers.lastEntry().getValue() + " / " + sign.outputs;
    }

    private Collection<Sign> addressed(int address) {
        return address == 0 ? signs.values() : List.of(signs.get(address));
    }

    private static List<String> page(String text) {
        List<String> rows = new ArrayList<>(List.of(text.split("\n", -1)));
        rows.addAll(Collections.nCopies(ROWS - rows.size(), ""));
        return rows;
    }
}
