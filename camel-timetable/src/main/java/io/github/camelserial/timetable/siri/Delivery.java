package io.github.camelserial.timetable.siri;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.Budget;
import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Labels;
import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.model.Query;
import io.github.camelserial.timetable.model.Translated;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
                                read.visits.stream().flatMap(visit -> Stream.of(visit.aimed(), visit.expected())))
                        .filter(Objects::nonNull)
                        .<ZoneId>map(SiriTime::localOffset)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(ZoneId.systemDefault());
    }

    /** Streams an answer. The empty name among the {@code stops} stands for all; an error passes the {@code mask}. */
    public static Delivery read(
            InputStream stream, Set<String> stops, @Nullable ZoneId zone, Budget budget, UnaryOperator<String> mask)
            throws IOException {
        DeliveryReader reader = new DeliveryReader(stops, budget, mask);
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
        return read.visits.size();
    }

    /** Some of the stops that it has visits for, if it has none for this one; else none. */
    public Set<String> stopsInsteadOf(String stop) {
        return stop.isEmpty() || read.stopsFound.contains(Labels.key(stop))
                ? Set.of()
                : Collections.unmodifiableSet(read.otherStops);
    }

    /** Unless it is {@code fresh}, its predictions and notices are left out. */
    public Listing listing(Query query, Instant now, boolean fresh) {
        List<StopVisit> here =
                read.visits.stream().filter(visit -> shows(query, visit)).toList();
        List<Departure> departures = here.stream()
                .filter(visit -> fresh || visit.aimed() != null)
                .map(visit -> departure(visit, query.language(), fresh))
                .filter(departure -> departure.leaves().toEpochSecond() >= now.getEpochSecond()
                        && departure.time().toInstant().isBefore(now.plus(Query.HORIZON)))
                .distinct()
                .sorted(Comparator.comparing(
                                (Departure departure) -> departure.leaves().toInstant())
                        .thenComparing(departure -> departure.time().toInstant())
                        .thenComparing(Departure::line)
                        .thenComparing(Departure::destination))
                .limit(query.rows())
                .toList();
        List<String> alerts = read.notices.stream()
                .filter(notice -> fresh && isAt(query, notice.stopNames()) && concerns(notice, query, here))
                .map(notice -> notice.text().in(query.language(), ""))
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        return new Listing(now.atZone(zone), departures, alerts);
    }

    /** The lines of the visits that the query shows. */
    public Set<String> lines(Query query) {
        return read.visits.stream()
                .filter(visit -> isAt(query, visit.stopNames()))
                .map(visit -> visit.line().in(query.language(), ""))
                .collect(Collectors.toSet());
    }

    private static boolean concerns(Notice notice, Query query, List<StopVisit> shown) {
        return (notice.direction().isEmpty() || query.showsDirection(notice.direction()))
                && (notice.lineRef().isEmpty()
                        || query.showsLine(notice.lineRef())
                        || shown.stream().anyMatch(visit -> visit.lineRef().equals(notice.lineRef())));
    }

    private static boolean shows(Query query, StopVisit visit) {
        return isAt(query, visit.stopNames())
                && (query.showsLine(visit.lineRef())
                        || query.showsLine(visit.line().in(query.language(), "")))
                && query.showsPlatform(visit.platform().in(query.language(), ""), visit.stopId())
                && query.showsDirection(visit.direction());
    }

    private static boolean isAt(Query query, Set<String> stopNames) {
        return query.stop().isEmpty() || stopNames.isEmpty() || stopNames.contains(Labels.key(query.stop()));
    }

    private Departure departure(StopVisit visit, String language, boolean fresh) {
        SiriTime predicted = visit.expected();
        ZonedDateTime time = shown(Objects.requireNonNullElse(visit.aimed(), predicted));
        ZonedDateTime expected = predicted == null || !fresh || visit.cancelled() ? null : shown(predicted);
        String destination = visit.destination().in(language, "");
        return new Departure(
                time,
                expected,
                visit.cancelled(),
                visit.line().in(language, ""),
                destination,
                visit.platform().in(language, ""),
                visit.via(language, destination),
                visit.direction(),
                visit.stopId(),
                visit.journeyId());
    }

    /** A time's own offset is the better one where the clocks change in between. */
    private ZonedDateTime shown(SiriTime time) {
        ZoneOffset own = time.localOffset();
        return time.in(statedZone == null && own != null ? own : zone);
    }
}
