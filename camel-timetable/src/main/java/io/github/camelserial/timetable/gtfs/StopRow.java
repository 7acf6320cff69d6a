package io.github.camelserial.timetable.gtfs;

import java.time.ZoneId;
import java.util.Optional;

/** What {@code stops.txt} says of a stop. A coordinate that is missing or unreadable is NaN. */
record StopRow(String id, String name, String parent, String platform, Optional<ZoneId> zone, double lat, double lon) {
    private static final double METRES_PER_DEGREE = 111_200;

    static StopRow of(Row row) {
        return new StopRow(
                row.get("stop_id"),
                row.label("stop_name"),
                row.get("parent_station"),
                row.label("platform_code"),
                row.get("stop_timezone").isEmpty() ? Optional.empty() : Optional.of(row.zone("stop_timezone")),
                degrees(row.get("stop_lat")),
                degrees(row.get("stop_lon")));
    }

    Stop stop() {
        return new Stop(id, name, parent, platform);
    }

    /** The id of its station, or its own if it belongs to none. */
    String station() {
        return parent.isEmpty() ? id : parent;
    }

    /** The distance on a flat map, which is good enough within a town. */
    double metresTo(StopRow other) {
        return METRES_PER_DEGREE * Math.hypot(lat - other.lat, (lon - other.lon) * Math.cos(Math.toRadians(lat)));
    }

    private static double degrees(String value) {
        try {
            return Double.parseDouble(value);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
