package io.github.camelserial.meandr.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * What a display should show, as docs/delivery.md puts it. It is a value, and uses nothing of driver or simulator.
 *
 * @param brightness of the cells that have been given one
 */
record ReferenceDisplay(Map<Spot, Value> values, Map<Integer, Integer> brightness) {
    static final long NEVER = Long.MAX_VALUE;
    static final ReferenceDisplay BLANK = new ReferenceDisplay(Map.of(), Map.of());

    record Spot(int layer, int cell) {}

    /** {@code fallback} is null for none. {@code perhapsHad} says that it has lain open, which may save it from expiry. */
    record Value(String text, long until, long expires, String fallback, boolean perhapsHad) {
        static Value forGood(String text) {
            return new Value(text, NEVER, NEVER, null, false);
        }

        Value exposed() {
            return new Value(text, until, expires, fallback, expires != NEVER);
        }

        Value had() {
            return new Value(text, until, NEVER, fallback, false);
        }
    }

    ReferenceDisplay with(int layer, int cell, Value value) {
        Spot spot = new Spot(layer, cell);
        return edit(
                all -> all.compute(spot, (key, old) -> layer > 0 && value.text().isEmpty() ? null : value));
    }

    ReferenceDisplay dimmed(int cell, int level) {
        Map<Integer, Integer> changed = new HashMap<>(brightness);
        changed.put(cell, level);
        return new ReferenceDisplay(values, changed);
    }

    ReferenceDisplay cleared() {
        return edit(all -> all.keySet().removeIf(spot -> spot.layer() == 0));
    }

    int layerAt(int cell) {
        return values.keySet().stream()
                .filter(spot -> spot.cell() == cell)
                .mapToInt(Spot::layer)
                .max()
                .orElse(0);
    }

    String text(int cell) {
        return values.getOrDefault(new Spot(layerAt(cell), cell), Value.forGood(""))
                .text()
                .strip();
    }

    /** The display was seen to hold every value that lies open. */
    ReferenceDisplay seen() {
        return withOpenValues(Value::had);
    }

    /** What it can be at a later time. There are several where nobody knows whether the display has had a value. */
    List<ReferenceDisplay> at(long now) {
        List<ReferenceDisplay> outcomes = new ArrayList<>(List.of(this));
        values.forEach((spot, value) -> {
            if (Math.min(value.until(), value.expires()) <= now) {
                List<ReferenceDisplay> before = List.copyOf(outcomes);
                Value successor = Value.forGood(value.fallback() == null ? "" : value.fallback());
                outcomes.replaceAll(display -> display.with(spot.layer(), spot.cell(), successor));
                if (value.until() > now && value.perhapsHad()) {
                    before.forEach(display -> outcomes.add(display.with(spot.layer(), spot.cell(), value.had())));
                }
            }
        });
        outcomes.replaceAll(display -> display.withOpenValues(Value::exposed));
        return outcomes;
    }

    private ReferenceDisplay withOpenValues(UnaryOperator<Value> change) {
        return edit(all ->
                all.replaceAll((spot, value) -> layerAt(spot.cell()) == spot.layer() ? change.apply(value) : value));
    }

    private ReferenceDisplay edit(Consumer<Map<Spot, Value>> change) {
        Map<Spot, Value> changed = new HashMap<>(values);
        change.accept(changed);
        return new ReferenceDisplay(changed, brightness);
    }
}
