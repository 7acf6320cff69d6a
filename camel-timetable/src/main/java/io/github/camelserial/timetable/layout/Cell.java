package io.github.camelserial.timetable.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import java.util.List;
import java.util.stream.Stream;

/** What a column of a board holds. */
@Internal
public enum Cell {
    LINE,
    DESTINATION,
    TIME,
    PLATFORM,
    SCHEDULED,
    MINUTES,
    DELAY,
    VIA,
    ORIGIN,
    MODE;

    /** Reads a list such as {@code line,destination,time}. */
    public static List<Cell> parse(String text) {
        return Stream.of(text.split(",", -1))
                .map(name -> Names.parse("cell", Cell.class, name))
                .toList();
    }
}
