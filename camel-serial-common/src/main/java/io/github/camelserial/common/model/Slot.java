package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;

/** A place on one layer. */
@Internal
public record Slot(int layer, Place place) implements Comparable<Slot> {
    public Slot {
        Check.range("layer", layer, 0, Wanted.TOP_LAYER);
    }

    @Override
    public int compareTo(Slot other) {
        return layer == other.layer ? place.compareTo(other.place) : Integer.compare(layer, other.layer);
    }

    boolean isIn(int otherLayer, int area) {
        return layer == otherLayer && place.area() == area;
    }

    Slot rest() {
        return new Slot(layer, new Place(place.area(), Place.REST));
    }
}
