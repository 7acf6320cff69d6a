package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.timetable.model.Labels;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Who runs a feed's lines.
 *
 * @param firstId the agency of the routes that name none
 * @param language of the feed's texts, or empty
 */
record Agencies(String firstId, ZoneId zone, String language) {

    static Agencies read(Tables tables) {
        // GTFS requires all agencies of a feed to be in the same zone.
        List<Agencies> first = new ArrayList<>();
        tables.read("agency.txt", List.of("agency_timezone"), row -> {
            if (first.isEmpty()) {
                first.add(new Agencies(row.get("agency_id"), row.zone("agency_timezone"), row.get("agency_lang")));
            }
        });
        if (first.isEmpty()) {
            throw new IllegalArgumentException("agency.txt has no agency, and so the feed has no time zone");
        }
        return first.get(0);
    }

    Map<String, Route> routes(Tables tables) {
        Map<String, Route> routes = new HashMap<>();
        tables.read("routes.txt", List.of("route_id"), row -> {
            String id = row.get("route_id");
            Text name = Stream.of("route_short_name", "route_long_name", "route_id")
                    .map(field -> new Text(field, id, row.label(field)))
                    .reduce(Text.NONE, Text::or);
            String agency = Labels.firstGiven(row.get("agency_id"), firstId);
            routes.put(id, new Route(id, agency, row.hint("route_type"), name));
        });
        return routes;
    }
}
