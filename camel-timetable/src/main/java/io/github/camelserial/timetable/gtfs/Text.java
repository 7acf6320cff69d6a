package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;

/**
 * A text of the timetable, with what {@code translations.txt} knows it by.
 *
 * @param field its column, such as {@code stop_name}
 * @param record the id of its row; empty for a text that live data has brought
 */
@Internal
public record Text(String field, String record, String value) {

    public static final Text NONE = new Text("", "", "");

    public static Text liveHeadsign(String value) {
        return new Text("trip_headsign", "", value);
    }

    public Text or(Text other) {
        return value.isEmpty() ? other : this;
    }
}
