package io.github.camelserial.gcu.reference;

import io.github.camelserial.gcu.reference.Row.Had;
import io.github.camelserial.gcu.reference.Row.Life;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What a sign should show, as docs/delivery.md puts it. It is a value, and uses nothing of the driver or the simulator.
 *
 * @param sequence the pages in view on layer 0; empty until something names one
 */
record ReferenceSign(int height, Map<Spot, Row> rows, List<Integer> sequence) {
    private static final int TOP_LAYER = 9;

    record Spot(int layer, int page, int line) {}

    static ReferenceSign blank(int height) {
        return new ReferenceSign(height, Map.of(), List.of());
    }

    ReferenceSign edit(Consumer<Map<Spot, Row>> change) {
        Map<Spot, Row> changed = new HashMap<>(rows);
        change.accept(changed);
        changed.entrySet()
                .removeIf(row -> row.getKey().line() >= height
                        || (row.getKey().layer() == 0 && row.getValue().equals(Row.BLANK)));
        return new ReferenceSign(height, changed, sequence);
    }

    ReferenceSign showing(List<Integer> pages) {
        return new ReferenceSign(height, rows, pages);
    }

    /** The highest layer that has something for a line. */
    int layerAt(int page, int line) {
        int layer = TOP_LAYER;
        while (layer > 0 && !rows.containsKey(new Spot(layer, page, line))) {
            layer--;
        }
        return layer;
    }

    List<Row> page(int page) {
        return IntStream.range(0, height)
                .mapToObj(line -> rows.getOrDefault(new Spot(layerAt(page, line), page, line), Row.BLANK))
                .toList();
    }

    /** The pages in view. Among covers the highest layer decides, and within a layer the latest. */
    List<Integer> view() {
        return rows.entrySet().stream()
                .filter(row -> row.getValue().claim().rank() > 0)
                .max(Comparator.<Map.Entry<Spot, Row>>comparingInt(row -> row.getKey().layer())
                        .thenComparingLong(row -> row.getValue().claim().rank()))
                .filter(row -> row.getValue().claim().wholePage() || !sequence.contains(row.getKey().page()))
                .map(row -> List.of(row.getKey().page()))
                .orElse(sequence);
    }

    int layerInView() {
        List<Integer> view = view();
        return rows.keySet().stream()
                .filter(spot -> view.contains(spot.page()))
                .mapToInt(Spot::layer)
                .max()
                .orElse(0);
    }

    /** The sign may have got any row that lies open now. */
    ReferenceSign exposed() {
        return withOpenRows(Life::perhapsHad);
    }

    /** The sign was seen to hold every row that lies open. */
    ReferenceSign seen() {
        return withOpenRows(Life::surelyHad);
    }

    private ReferenceSign withOpenRows(UnaryOperator<Life> change) {
        if (rows.values().stream().allMatch(row -> row.life().expires() == Life.NEVER)) {
            return this;
        }
        return edit(all -> all.replaceAll((spot, row) ->
                layerAt(spot.page(), spot.line()) == spot.layer() ? row.with(change.apply(row.life())) : row));
    }

    /** What it can be at a later time. There are several where nobody knows whether the sign has had a row. */
    List<ReferenceSign> at(long now) {
        List<ReferenceSign> outcomes = List.of(this);
        for (Map.Entry<Spot, Row> entry : rows.entrySet()) {
            Spot spot = entry.getKey();
            Row row = entry.getValue();
            Life life = row.life();
            if (Math.min(life.until(), life.expires()) <= now) {
                List<ReferenceSign> next = new ArrayList<>();
                for (ReferenceSign sign : outcomes) {
                    next.add(sign.edit(all -> all.compute(spot, (key, old) -> successor(row))));
                    if (life.until() > now && life.had() == Had.PERHAPS) {
                        next.add(sign.edit(all -> all.put(spot, row.with(life.surelyHad()))));
                    }
                }
                outcomes = next;
            }
        }
        return outcomes.stream().map(ReferenceSign::exposed).toList();
    }

    private static Row successor(Row row) {
        return row.life().fallback() == null ? null : new Row(row.life().fallback(), Life.FOR_GOOD, row.claim());
    }
}
