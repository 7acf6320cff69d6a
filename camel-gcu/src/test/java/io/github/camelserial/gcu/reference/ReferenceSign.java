package io.github.camelserial.gcu.reference;

import io.github.camelserial.gcu.reference.Row.Had;
import io.github.camelserial.gcu.reference.Row.Life;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

    /** More than any sign has. A cover of lines that a sign lacks shows nothing, but still brings its page into view. */
    static final int ALL_LINES = 14;

    record Spot(int layer, int page, int line) {}

    /** The rows of one text on one page. No two texts of a run have the same {@code Expires}. */
    private record Expiring(int layer, int page, long expires) {
        static Expiring of(Spot spot, Row row) {
            return new Expiring(spot.layer(), spot.page(), row.life().expires());
        }
    }

    static ReferenceSign blank(int height) {
        return new ReferenceSign(height, Map.of(), List.of());
    }

    ReferenceSign edit(Consumer<Map<Spot, Row>> change) {
        Map<Spot, Row> changed = new HashMap<>(rows);
        change.accept(changed);
        changed.entrySet()
                .removeIf(row -> row.getKey().layer() == 0
                        && (row.getKey().line() >= height || row.getValue().equals(Row.BLANK)));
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

    /** The pages in view. Each layer acts on what the lower ones leave, and within a layer the latest cover decides. */
    List<Integer> view() {
        List<Integer> view = sequence;
        for (int layer = 1; layer <= TOP_LAYER; layer++) {
            view = viewUnder(layer, view);
        }
        return view;
    }

    private List<Integer> viewUnder(int layer, List<Integer> below) {
        List<Map.Entry<Spot, Row>> covers = rows.entrySet().stream()
                .filter(row ->
                        row.getKey().layer() == layer && row.getValue().claim().rank() > 0)
                .sorted(Comparator.comparingLong(row -> -row.getValue().claim().rank()))
                .toList();
        if (covers.isEmpty()) {
            return below;
        }
        int page = covers.get(0).getKey().page();
        boolean whole = covers.stream()
                .anyMatch(row ->
                        row.getKey().page() == page && row.getValue().claim().wholePage());
        return whole || !below.contains(page) ? List.of(page) : below;
    }

    int layerInView() {
        List<Integer> view = view();
        return rows.keySet().stream()
                .filter(spot -> view.contains(spot.page()) && spot.line() < height)
                .mapToInt(Spot::layer)
                .max()
                .orElse(0);
    }

    /** The sign may have got any text of which a row lies open now. */
    ReferenceSign exposed() {
        return withOpenTexts(Life::perhapsHad);
    }

    /** The sign was seen to hold every row that lies open. */
    ReferenceSign seen() {
        return withOpenTexts(Life::surelyHad);
    }

    private ReferenceSign withOpenTexts(UnaryOperator<Life> change) {
        Set<Expiring> open = new HashSet<>();
        rows.forEach((spot, row) -> {
            if (row.life().expires() != Life.NEVER
                    && spot.line() < height
                    && layerAt(spot.page(), spot.line()) == spot.layer()) {
                open.add(Expiring.of(spot, row));
            }
        });
        return withTexts(open, change);
    }

    private ReferenceSign withTexts(Set<Expiring> texts, UnaryOperator<Life> change) {
        return texts.isEmpty()
                ? this
                : edit(all -> all.replaceAll((spot, row) ->
                        texts.contains(Expiring.of(spot, row)) ? row.with(change.apply(row.life())) : row));
    }

    /** What it can be at a later time. There are several where nobody knows whether the sign has had a text. */
    List<ReferenceSign> at(long now) {
        Set<Expiring> doubtful = new HashSet<>();
        rows.forEach((spot, row) -> {
            if (row.life().expires() <= now && row.life().had() == Had.PERHAPS) {
                doubtful.add(Expiring.of(spot, row));
            }
        });
        List<ReferenceSign> outcomes = new ArrayList<>(List.of(this));
        for (Expiring text : doubtful) {
            List.copyOf(outcomes).forEach(sign -> outcomes.add(sign.withTexts(Set.of(text), Life::surelyHad)));
        }
        outcomes.replaceAll(sign -> sign.withoutOldText(now).exposed());
        return outcomes;
    }

    private ReferenceSign withoutOldText(long now) {
        return edit(all -> {
            all.replaceAll(
                    (spot, row) -> Math.min(row.life().until(), row.life().expires()) <= now ? successor(row) : row);
            all.values().removeIf(Objects::isNull);
        });
    }

    private static Row successor(Row row) {
        return row.life().fallback() == null ? null : new Row(row.life().fallback(), Life.FOR_GOOD, row.claim());
    }
}
