package io.github.camelserial.board.gtfs;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The departures of one stop or station, on any day of its feed. Safe to share between threads. */
public final class Timetable {
    private static final Duration STEP = Duration.ofHours(1);
    private static final Comparator<Departure> ORDER =
            Comparator.comparing(Departure::time).thenComparing(Departure::line).thenComparing(Departure::destination);

    private final Stop stop;
    private final ZoneId feedZone;
    private final ServiceCalendar calendar;
    private final NavigableMap<Long, List<Slot>> slots;

    Timetable(Stop stop, ZoneId feedZone, ServiceCalendar calendar, List<Slot> all) {
        this.stop = stop;
        this.feedZone = feedZone;
        this.calendar = calendar;
        this.slots = all.stream()
                .filter(slot -> stop.platforms().containsKey(slot.stopId()))
                .collect(Collectors.groupingBy(slot -> (long) slot.time(), TreeMap::new, Collectors.toList()));
    }

    public String stopName() {
        return stop.name();
    }

    /** The ids of its platforms. */
    public Set<String> stopIds() {
        return stop.platforms().keySet();
    }

    Stream<String> tripIds() {
        return slots.values().stream().flatMap(List::stream).map(Slot::tripId);
    }

    public ZoneId feedZone() {
        return feedZone;
    }

    /** The name of every line that ever leaves from here. */
    public Set<String> lines() {
        return slots.values().stream().flatMap(List::stream).map(Slot::line).collect(Collectors.toSet());
    }

    /** The departures from {@code from} and before {@code until}, in order, worked out only as far as they are taken. */
    public Stream<Departure> departures(Instant from, Instant until) {
        return Stream.iterate(from, start -> start.isBefore(until) && !slots.isEmpty(), start -> start.plus(STEP))
                .flatMap(start -> between(start, Collections.min(List.of(start.plus(STEP), until))));
    }

    /** Says so, with the feed's dates, if the day of that moment lies outside them. */
    public Optional<String> outOfDate(Instant moment) {
        LocalDate day = LocalDate.ofInstant(moment, feedZone);
        if (!day.isBefore(calendar.first()) && !day.isAfter(calendar.last())) {
            return Optional.empty();
        }
        return Optional.of("the timetable " + (day.isAfter(calendar.last()) ? "has expired" : "is not yet valid")
                + ": it covers " + calendar.first() + " to " + calendar.last() + ", but not " + day);
    }

    private Stream<Departure> between(Instant from, Instant until) {
        // A day more at each end, as a service day starts an hour off midnight when the clocks change.
        LocalDate first = LocalDate.ofInstant(from.minusSeconds(slots.lastKey()), feedZone)
                .minusDays(1);
        LocalDate last = LocalDate.ofInstant(until, feedZone).plusDays(1);
        return first.datesUntil(last.plusDays(1))
                .flatMap(day -> on(day, from, until))
                .sorted(ORDER);
    }

    private Stream<Departure> on(LocalDate day, Instant from, Instant until) {
        Instant origin =
                day.atTime(LocalTime.NOON).atZone(feedZone).minusHours(12).toInstant();
        long start = from.getEpochSecond() - origin.getEpochSecond();
        long end = until.getEpochSecond() - origin.getEpochSecond();
        return slots.subMap(start, end).values().stream()
                .flatMap(List::stream)
                .filter(slot -> calendar.runs(slot.serviceId(), day))
                .map(slot -> new Departure(
                        origin.plusSeconds(slot.time()).atZone(stop.zone()),
                        slot.line(),
                        slot.destination(),
                        stop.platforms().getOrDefault(slot.stopId(), ""),
                        slot.stopId(),
                        slot.stopSequence(),
                        new Departure.Run(
                                slot.tripId(),
                                slot.routeId(),
                                day,
                                Duration.ofSeconds(slot.startTime()),
                                origin.plusSeconds(slot.startTime())),
                        null,
                        false));
    }
}
