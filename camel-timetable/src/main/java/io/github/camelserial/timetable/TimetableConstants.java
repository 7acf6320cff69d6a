package io.github.camelserial.timetable;

import org.apache.camel.spi.Metadata;

/** The headers of the {@code timetable} component. */
public final class TimetableConstants {

    @Metadata(
            javaType = "java.util.List<io.github.camelserial.timetable.model.Departure>",
            description = "The Departure records, one for each row.")
    public static final String DEPARTURES = "CamelTimetableDepartures";

    @Metadata(
            javaType = "String",
            description = "The rows that are cancelled, counted from 0, such as 0,3. Empty if there are none.")
    public static final String CANCELLED = "CamelTimetableCancelled";

    @Metadata(javaType = "java.util.List<String>", description = "The alerts, whole, the most severe first.")
    public static final String ALERTS = "CamelTimetableAlerts";

    @Metadata(
            javaType = "io.github.camelserial.timetable.model.StopInfo",
            description = "The board's stops, its lines at any time of day, and its time zone.")
    public static final String STOP = "CamelTimetableStop";

    private TimetableConstants() {}
}
