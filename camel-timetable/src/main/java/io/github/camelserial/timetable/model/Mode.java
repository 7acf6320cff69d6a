package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A kind of vehicle, with the route types that GTFS has for it and the words that SIRI has. */
@Internal
public enum Mode {
    TRAM("Tram", "0|9..", "tram"),
    METRO("Metro", "1|[456](?!05$)..", "metro|underground|urbanRail"),
    RAIL("Train", "2|[13]..", "rail|train|intercityRail|suburbanRail"),
    BUS("Bus", "3|7..", "bus"),
    COACH("Coach", "2..", "coach"),
    TROLLEYBUS("Trolleybus", "11|8..", "trolleyBus"),
    FERRY("Ferry", "4|1[02]..", "ferry|water"),
    CABLEWAY("Cable car", "5|6|13..", "cableway|telecabin|lift"),
    FUNICULAR("Funicular", "7|14..", "funicular"),
    MONORAIL("Monorail", "12|405", "monorail"),
    AIR("Plane", "11..", "air"),
    TAXI("Taxi", "15..", "taxi");

    private static final Map<Integer, String> BY_ROUTE_TYPE = new ConcurrentHashMap<>();

    private final String word;
    private final String routeTypes;
    private final String siriWords;

    Mode(String word, String routeTypes, String siriWords) {
        this.word = word;
        this.routeTypes = routeTypes;
        this.siriWords = siriWords;
    }

    /** The name of the mode, such as {@code bus} for 3 and for 704; empty if it is none of these. */
    public static String ofRouteType(int type) {
        return BY_ROUTE_TYPE.computeIfAbsent(
                type, absent -> find(mode -> String.valueOf(type).matches(mode.routeTypes)));
    }

    /** The same for a {@code VehicleMode}. */
    public static String ofSiri(String vehicleMode) {
        return vehicleMode.isEmpty() ? "" : find(mode -> vehicleMode.matches("(?i)" + mode.siriWords));
    }

    /** What a board calls it, unless the user has another word. */
    public String word() {
        return word;
    }

    private static String find(Predicate<Mode> test) {
        return Stream.of(values()).filter(test).map(Names::of).findFirst().orElse("");
    }
}
