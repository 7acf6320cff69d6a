package io.github.camelserial.timetable.siri;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.model.Budget;
import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Labels;
import io.github.camelserial.timetable.model.Mode;
import io.github.camelserial.timetable.model.Query;
import io.github.camelserial.timetable.model.Translated;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one answer of a SIRI server says of the stops shown. Safe to share between threads. */
@Internal
public final class Delivery {

    private final DeliveryReader read;
    private final @Nullable ZoneId statedZone;
    private final ZoneId zone;

    /** A {@code StopLineNotice} or {@code StopNotice}. */
    record Notice(Set<String> stopNames, String lineRef, String direction, Translated text) {}

    private Delivery(DeliveryReader read, @Nullable ZoneId statedZone) {
        this.read = read;
        this.statedZone = statedZone;
        zone = statedZone != null
                ? statedZone
                : Stream.concat(
                                Stream.ofNullable(read.made),
                                read.visits.stream()
                                        .flatMap(visit -> Stream.of(
                                                visit.times().aimed(),
                                                visit.times().expected())))
                        .filter(Objects::nonNull)
                        .<ZoneId>map(SiriTime::localOffset)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(ZoneId.systemDefault());
    }

    /** Streams an answer. The empty name among the {@code stops} stands for all; an error passes the {@code mask}. */
    public static Delivery read(
            InputStream stream,
            Set<String> stops,
            boolean arrivals,
            @Nullable ZoneId zone,
            Budget budget,
            UnaryOperator<String> mask)
            throws IOException {
        DeliveryReader reader = new DeliveryReader(stops, arrivals, budget, mask);
        reader.read(stream);
        return new Delivery(reader, zone);
    }

    /** The zone that was stated, else the first offset other than UTC that the answer has, else the host's zone. */
    public ZoneId zone() {
        return zone;
    }

    /** Its {@code ResponseTimestamp}, or null. */
    public @Nullable Instant made() {
        SiriTime made = read.made;
        return made == null ? null : made.in(zone).toInstant();
    }

    /** How often each thing is wrong with it. */
    public Map<String, Integer> flaws() {
        return Collections.unmodifiableMap(read.flaws);
    }

    public int visits() {
        return (int) read.visits.stream().filter(visit -> !visit.arrival()).count();
    }

    /** Some of the stops that it has visits for, if it has none for this one; else none. */
    public Set<String> stopsInsteadOf(String stop) {
        return stop.isEmpty() || read.stopsFound.contains(Labels.key(stop))
                ? Set.of()
                : Collections.unmodifiableSet(read.otherStops);
    }

    /**
     * The rows that the query shows at one of its stops, at any time and in no order. Unless it is {@code fresh}, its
     * predictions are left out. {@code feed} has the names that it lacks.
     */
    public List<Departure> departures(Query query, String stop, boolean fresh, @Nullable Schedule feed) {
        VisitNames names = new VisitNames(feed, query.language(), read.visits);
        return shown(query, stop, names)
                .filter(visit -> fresh || visit.times().aimed() != null)
                .map(visit -> departure(visit, query.language(), fresh, names))
                .toList();
    }

    /** The notices that concern those rows. */
    public List<String> alerts(Query query, String stop, @Nullable Schedule feed) {
        VisitNames names = new VisitNames(feed, query.language(), List.of());
        return read.notices.stream()
                .filter(notice -> isAt(stop, notice.stopNames()) && concerns(notice, query, shown(query, stop, names)))
                .map(notice -> notice.text().in(query.language(), ""))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** The lines of the visits at that stop. */
    public Stream<String> lines(Query query, String stop, @Nullable Schedule feed) {
        VisitNames names = new VisitNames(feed, query.language(), List.of());
        return read.visits.stream()
                .filter(visit -> isAt(stop, visit.stopNames()))
                .map(names::line);
    }

    private static boolean concerns(Notice notice, Query query, Stream<StopVisit> shown) {
        return (notice.direction().isEmpty() || query.showsDirection(notice.direction()))
                && (notice.lineRef().isEmpty()
                        || query.showsLine(notice.lineRef())
                        || shown.anyMatch(visit -> visit.line().ref().equals(notice.lineRef())));
    }

    private Stream<StopVisit> shown(Query query, String stop, VisitNames names) {
        return read.visits.stream()
                .filter(visit -> visit.arrival() == query.arrivals()
                        && isAt(stop, visit.stopNames())
                        && (query.showsLine(visit.line().ref()) || query.showsLine(names.line(visit)))
                        && query.showsPlatform(visit.platform().in(query.language(), ""), visit.stopId())
                        && query.showsDirection(visit.direction()));
    }

    private static boolean isAt(String stop, Set<String> stopNames) {
        return stop.isEmpty() || stopNames.isEmpty() || stopNames.contains(Labels.key(stop));
    }

    private Departure departure(StopVisit visit, String language, boolean fresh, VisitNames names) {
        SiriTime predicted = visit.times().expected();
        ZonedDateTime time = shown(Objects.requireNonNullElse(visit.times().aimed(), predicted));
        ZonedDateTime expected = predicted == null || !fresh || visit.cancelled() ? null : shown(predicted);
        String destination = names.destination(visit);
        return new Departure(
                time,
                expected,
                visit.cancelled(),
                names.line(visit),
                destination,
                visit.platform().in(language, ""),
                visit.via(language, destination),
                visit.direction(),
                visit.stopId(),
                visit.journeyId(),
                names.origin(visit),
                Labels.firstGiven(
                        visit.mode(), Mode.ofRouteType(names.route(visit).type())),
                visit.replacement() || names.route(visit).isReplacement());
    }

    /** A time's own offset is the better one where the clocks change in between. */
    private ZonedDateTime shown(SiriTime time) {
        ZoneOffset own = time.localOffset();
        return time.in(statedZone == null && own != null ? own : zone);
    }
}
