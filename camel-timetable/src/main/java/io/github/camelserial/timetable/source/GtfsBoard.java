package io.github.camelserial.timetable.source;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Text;
import io.github.camelserial.timetable.gtfs.Timetable;
import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.model.Query;
import io.github.camelserial.timetable.realtime.Audience;
import io.github.camelserial.timetable.realtime.Predictions;
import io.github.camelserial.timetable.realtime.Snapshot;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The departures of a timetable's stop, with those of live data in place of the runs that it knows better. */
final class GtfsBoard implements Board {

    private final GtfsSource source;
    private final Query query;
    private final Realtime realtime;
    private final BoardClock clock;

    GtfsBoard(GtfsSource source, Query query, Realtime realtime, BoardClock clock) {
        this.source = source;
        this.query = query;
        this.realtime = realtime;
        this.clock = clock;
        warnOfFilters(source.schedule());
    }

    List<LiveFeed<Snapshot>> feeds() {
        return realtime.feeds.stream().map(source -> source.feed).toList();
    }

    @Override
    public CompletableFuture<?> ready() {
        return CompletableFuture.allOf(feeds().stream().map(LiveFeed::ready).toArray(CompletableFuture<?>[]::new));
    }

    @Override
    public Listing listing() {
        clock.start();
        Schedule schedule = source.schedule();
        Timetable timetable = schedule.timetable(query.stop());
        Instant now = clock.now(schedule.zone());
        Predictions live = realtime.predictions(schedule);
        List<Call> calls = calls(schedule, live, now.getEpochSecond());
        if (calls.isEmpty()) {
            schedule.outOfDate(now).ifPresent(source::warnOfDates);
        }
        Audience audience = new Audience(
                timetable.place().stops().values().stream()
                        .filter(this::showsPlatform)
                        .toList(),
                Stream.concat(timetable.servings().stream(), calls.stream().map(Call::serving))
                        .filter(serving -> shows(schedule, serving))
                        .toList(),
                calls);
        ZoneId zone = timetable.place().zone();
        return new Listing(
                now.atZone(zone),
                calls.stream().map(call -> departure(call, schedule, zone)).toList(),
                live.alerts(audience, now.getEpochSecond(), query.language(), schedule.language()));
    }

    /** A timetable that is out of date is no problem while it still has, or soon has, something to show. */
    @Override
    public Optional<String> problem() {
        Schedule schedule = source.schedule();
        Instant now = clock.now(schedule.zone());
        return schedule.outOfDate(now)
                .filter(reason -> calls(schedule, realtime.predictions(schedule), now.getEpochSecond())
                        .isEmpty());
    }

    @Override
    public List<IOException> outages() {
        return Stream.concat(source.outage(), feeds().stream().flatMap(LiveFeed::outage))
                .toList();
    }

    @Override
    public Set<String> lines() {
        Schedule schedule = source.schedule();
        return schedule.timetable(query.stop()).servings().stream()
                .map(serving -> schedule.translate(serving.route().name(), query.language()))
                .collect(Collectors.toSet());
    }

    @Override
    public void refresh() {
        feeds().forEach(LiveFeed::refresh);
    }

    @Override
    public void close() {
        source.close(this);
    }

    private List<Call> calls(Schedule schedule, Predictions live, long now) {
        Timetable timetable = schedule.timetable(query.stop());
        long horizon = now + Query.HORIZON.toSeconds();
        Stream<Call> scheduled = timetable
                .calls(now, horizon, serving -> shows(schedule, serving))
                .filter(call -> !live.supersedes(call.run()))
                .limit(query.rows());
        Stream<Call> predicted = timetable.place().stations().stream()
                .flatMap(station -> live.calls(station).stream())
                .filter(call -> call.leaves() >= now && call.goneAfter() >= now && call.scheduled() < horizon)
                .filter(call -> timetable.place().includes(call.stop()) && shows(schedule, call.serving()));
        return Stream.concat(scheduled.toList().stream(), predicted)
                .sorted(Call.ORDER)
                .limit(query.rows())
                .toList();
    }

    private boolean shows(Schedule schedule, Timetable.Serving serving) {
        Text line = serving.route().name();
        return (query.showsLine(line.value()) || query.showsLine(schedule.translate(line, query.language())))
                && showsPlatform(serving.stop())
                && query.showsDirection(direction(serving.direction()));
    }

    private boolean showsPlatform(Stop stop) {
        return query.showsPlatform(stop.platform(), stop.id());
    }

    private static String direction(int id) {
        return id < 0 ? "" : String.valueOf(id);
    }

    private Departure departure(Call call, Schedule schedule, ZoneId zone) {
        Function<Text, String> translated = text -> schedule.translate(text, query.language());
        Long expected = call.expected();
        return new Departure(
                Instant.ofEpochSecond(call.scheduled()).atZone(zone),
                expected == null ? null : Instant.ofEpochSecond(expected).atZone(zone),
                call.cancelled(),
                translated.apply(call.service().route().name()),
                translated.apply(call.destination()),
                translated.apply(
                        new Text("platform_code", call.stop().id(), call.stop().platform())),
                call.via().stream().map(translated).toList(),
                direction(call.service().direction()),
                call.stop().id(),
                call.run().tripId());
    }

    /** Only a warning: the next timetable, or live data, may bring what a filter names. */
    private void warnOfFilters(Schedule schedule) {
        Timetable timetable = schedule.timetable(query.stop());
        Set<String> lines = new TreeSet<>(lines());
        Set<String> directions = new TreeSet<>();
        Set<String> platforms = new TreeSet<>();
        for (Timetable.Serving serving : timetable.servings()) {
            lines.add(serving.route().name().value());
            directions.add(direction(serving.direction()));
        }
        timetable.place().stops().values().forEach(stop -> platforms.addAll(List.of(stop.platform(), stop.id())));
        String at = "at " + Names.quote(timetable.place().name()) + ": ";
        if (timetable.servings().isEmpty()) {
            source.warnOnce(at + "nothing ever leaves by the timetable");
        }
        warnOfUnknown("line", query.lines(), lines, message -> source.warnOnce(at + message));
        warnOfUnknown("platform", query.platforms(), platforms, message -> source.warnOnce(at + message));
        warnOfUnknown("direction", Set.of(query.direction()), directions, message -> source.warnOnce(at + message));
    }

    private static void warnOfUnknown(String what, Set<String> named, Set<String> known, Consumer<String> warn) {
        known.remove("");
        named.stream()
                .filter(name -> !name.isEmpty() && !known.contains(name))
                .sorted()
                .forEach(name -> warn.accept(
                        String.valueOf(Names.unknown(what, name, known).getMessage())));
    }
}
