package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds trips by their route, station or block, or by a part of their id. Each index is made when it is first used. */
@Internal
public final class TripIndex {

    /** A shorter part of an id would be found in another by chance. */
    private static final int SHORTEST_PART = 3;

    private final Network network;
    private @Nullable Map<String, List<Trip>> byRoute;
    private @Nullable Map<String, List<Trip>> byStation;
    private @Nullable Map<String, List<Trip>> byBlock;
    private @Nullable List<Tail> tails;

    /** A trip's id from the start of one of its parts. */
    private record Tail(Trip trip, int from) {

        CharSequence text() {
            return CharBuffer.wrap(trip.id(), from, trip.id().length());
        }
    }

    TripIndex(Network network) {
        this.network = network;
    }

    public synchronized List<Trip> ofRoute(String routeId) {
        if (byRoute == null) {
            byRoute = group(trip -> Stream.of(trip.service().route().id()));
        }
        return byRoute.getOrDefault(routeId, List.of());
    }

    /** Those that call at a station shown. */
    public synchronized List<Trip> at(String station) {
        if (byStation == null) {
            byStation = group(trip -> trip.halts().stream()
                    .map(Halt::stopId)
                    .filter(network::isNear)
                    .map(id -> network.anyStop(id).station())
                    .distinct());
        }
        return byStation.getOrDefault(station, List.of());
    }

    /** The trips of one vehicle on any day, in the order of their starts. */
    public synchronized List<Trip> ofBlock(String block) {
        if (byBlock == null) {
            byBlock = group(trip -> trip.block().isEmpty() || trip.repeats() != Trip.Repeats.NEVER
                    ? Stream.empty()
                    : Stream.of(trip.block()));
            byBlock.values().forEach(trips -> trips.sort(Comparator.comparingInt(Trip::statedStart)));
        }
        return byBlock.getOrDefault(block, List.of());
    }

    /**
     * Those whose id has that text as a part. So {@code 048000_G..N} is found in {@code Weekday_048000_G..N03R}, but
     * neither {@code 8000_G} nor {@code 0480}.
     */
    public synchronized List<Trip> withIdPart(String part) {
        if (part.length() < SHORTEST_PART) {
            return List.of();
        } else if (tails == null) {
            tails = network.trips().values().stream()
                    .filter(trip -> trip.id().chars().anyMatch(TripIndex::isSeparator))
                    .flatMap(trip -> IntStream.rangeClosed(0, trip.id().length() - SHORTEST_PART)
                            .filter(at -> at == 0 || isSeparator(trip.id().charAt(at - 1)))
                            .mapToObj(at -> new Tail(trip, at)))
                    .sorted((one, other) -> CharSequence.compare(one.text(), other.text()))
                    .toList();
        }
        int low = 0;
        for (int high = tails.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (CharSequence.compare(tails.get(middle).text(), part) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return tails.subList(low, tails.size()).stream()
                .takeWhile(tail -> tail.trip.id().startsWith(part, tail.from))
                .filter(tail -> endsAPart(tail.trip.id(), tail.from + part.length()))
                .map(Tail::trip)
                .distinct()
                .toList();
    }

    private static boolean endsAPart(String id, int at) {
        return at == id.length()
                || isSeparator(id.charAt(at))
                || isSeparator(id.charAt(at - 1))
                || Character.isDigit(id.charAt(at)) != Character.isDigit(id.charAt(at - 1));
    }

    private static boolean isSeparator(int character) {
        return !Character.isLetterOrDigit(character);
    }

    private Map<String, List<Trip>> group(Function<Trip, Stream<String>> keys) {
        Map<String, List<Trip>> groups = new HashMap<>();
        network.trips()
                .values()
                .forEach(trip -> keys.apply(trip)
                        .forEach(key -> groups.computeIfAbsent(key, absent -> new ArrayList<>())
                                .add(trip)));
        return groups;
    }
}
