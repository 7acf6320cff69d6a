package io.github.camelserial.meandr.sim;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.meandr.protocol.Change;
import io.github.camelserial.meandr.protocol.Glyphs;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The cells of a display, as they are lit and as the EEPROM has them. A cell exists once it has been written. */
final class Panel {
    private static final int FULL_BRIGHTNESS = 0xFF;
    private static final Place FIRST = new Place(1, 1);

    private final int digits;
    private final SortedMap<Place, Cell> lit =
            new TreeMap<>(Comparator.comparingInt(Place::line).thenComparingInt(Place::column));
    private final Map<Place, Cell> stored = new HashMap<>();

    private record Place(int line, int column) {}

    Panel(int digits) {
        this.digits = digits;
        lit.put(FIRST, unwritten(FIRST));
    }

    List<Cell> cells() {
        return List.copyOf(lit.values());
    }

    Cell cell(int line, int column) {
        Place place = new Place(line, column);
        return lit.getOrDefault(place, unwritten(place));
    }

    void change(Change change, Bytes data, boolean everywhere) {
        for (Place place :
                everywhere ? List.copyOf(lit.keySet()) : List.of(new Place(change.line(), change.column()))) {
            lit.put(place, cell(place.line, place.column).after(change, data));
            if (change.persists()) {
                stored.put(place, stored.getOrDefault(place, unwritten(place)).after(change, data));
            }
        }
    }

    void powerUp() {
        lit.replaceAll((place, cell) -> stored.getOrDefault(place, unwritten(place)));
    }

    private Cell unwritten(Place place) {
        String underscores = "_".repeat(digits);
        return new Cell(place.line, place.column, underscores, Glyphs.segments(underscores), FULL_BRIGHTNESS);
    }
}
