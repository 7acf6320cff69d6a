package io.github.camelserial.timetable.source;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.Needs;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Text;
import io.github.camelserial.timetable.gtfs.Timetable;
import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.model.Mode;
import io.github.camelserial.timetable.model.Query;
import io.github.camelserial.timetable.model.StopInfo;
import io.github.camelserial.timetable.realtime.Audience;
import io.github.camelserial.timetable.realtime.Snapshot;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sign's view of a timetable and its live data. */
final class GtfsBoard implements Board {

    private final GtfsSource source;
    private final Query query;
    private final Needs needs;
    private final Realtime realtime;
    private final BoardClock clock;
    private final CompletableFuture<?> read;

    /** By the {@link Schedule#version} that it was worked out from. */
    private volatile Map.@Nullable Entry<Object, StopInfo> described;

    /** {@code read} ends with the reading of the timetable that has its stops. */
    GtfsBoard(GtfsSource source, Order order, Realtime realtime, BoardClock clock, CompletableFuture<?> read) {
        this.source = source;
        this.query = order.query();
        this.needs = order.needs();
        this.realtime = realtime;
        this.clock = clock;
        this.read = read.thenRun(() -> timetables(source.schedule()).forEach(this::warnOfFilters));
    }

    List<LiveFeed<Snapshot>> feeds() {
        return realtime.feeds.stream().map(source -> source.feed).toList();
    }

    @Override
    public CompletableFuture<?> ready() {
        return read.thenCompose(done ->
                CompletableFuture.allOf(feeds().stream().map(LiveFeed::ready).toArray(CompletableFuture<?>[]::new)));
    }

    @Override
    public @Nullable Listing listing() {
        clock.start();
        Schedule schedule = source.schedule();
        if (!schedule.needs().cover(needs)) {
            return null;
        }
        return workOut(realtime.state(schedule), clock.now(schedule.zone()));
    }

    @Override
    public boolean holds(Listing.Validity listing) {
        Schedule schedule = source.schedule();
        Realtime.State state = realtime.stateIfCurrent(schedule);
        return state != null && listing.holds(state.version(), clock.now(schedule.zone()));
    }

    private Listing workOut(Realtime.State state, Instant moment) {
        Schedule schedule = state.schedule();
        long now = moment.getEpochSecond();
        List<Timetable> timetables = timetables(schedule);
        lostStops(schedule)
                .forEach(problem -> source.warnOnce(
                        "a board has no information on a stop that the timetable has lost: " + problem));
        List<Call> calls = calls(state, now);
        if (calls.isEmpty()) {
            schedule.outOfDate(moment).ifPresent(source::warnOfDates);
        }
        long until = Math.min(Listing.nextMinute(now), state.predictions().nextAlertChange(now));
        for (Call call : calls) {
            until = Math.min(
                            until - 1,
                            Math.min(
                                    call.leaves() - query.leadTime().toSeconds(),
                                    call.live().goneAfter()))
                    + 1;
        }
        ZoneId zone = timetables.isEmpty()
                ? schedule.zone()
                : timetables.get(0).place().zone();
        return new Listing(
                moment.atZone(zone),
                calls.stream().map(call -> departure(call, schedule, zone)).toList(),
                state.predictions().alerts(() -> audience(schedule, calls), now, query.language(), schedule.language()),
                !timetables.isEmpty(),
                stopInfo(schedule, zone),
                state.version(),
                until);
    }

    private StopInfo stopInfo(Schedule schedule, ZoneId zone) {
        Map.Entry<Object, StopInfo> known = described;
        if (known == null || !known.getKey().equals(schedule.version())) {
            Stream<String> stops = timetables(schedule).stream()
                    .flatMap(timetable -> timetable.place().stops().values().stream())
                    .filter(this::showsPlatform)
                    .flatMap(stop -> Stream.of(stop.id(), stop.station(), stop.name()));
            Stream<String> lines = servings(schedule)
                    .filter(serving -> shows(schedule, serving))
                    .map(Timetable.Serving::route)
                    .flatMap(route -> Stream.of(
                            route.id(), route.name().value(), schedule.translate(route.name(), query.language())));
            known = Map.entry(
                    schedule.version(),
                    new StopInfo(stops.collect(Collectors.toSet()), lines.collect(Collectors.toSet()), zone));
            described = known;
        }
        return known.getValue();
    }

    private Audience audience(Schedule schedule, List<Call> calls) {
        return new Audience(
                timetables(schedule).stream()
                        .flatMap(timetable -> timetable.place().stops().values().stream())
                        .filter(this::showsPlatform)
                        .toList(),
                Stream.concat(servings(schedule), calls.stream().map(Call::serving))
                        .filter(serving -> shows(schedule, serving))
                        .toList(),
                calls);
    }

    /** Those of its stops that the timetable has been read for, and has. */
    private List<Timetable> timetables(Schedule schedule) {
        return query.stops().stream()
                .filter(stop -> schedule.needs().stops().contains(stop)
                        && schedule.mistake(stop).isEmpty())
                .map(schedule::timetable)
                .toList();
    }

    private Stream<String> lostStops(Schedule schedule) {
        return query.stops().stream()
                .flatMap(stop -> schedule.mistake(stop).stream())
                .map(mistake -> String.valueOf(mistake.getMessage()));
    }

    private Stream<Timetable.Serving> servings(Schedule schedule) {
        return timetables(schedule).stream().flatMap(timetable -> timetable.servings(query.arrivals()).stream());
    }

    /** A timetable that is out of date is no problem while it still has, or soon has, something to show. */
    @Override
    public Optional<String> problem() {
        Schedule schedule = source.schedule();
        if (!schedule.needs().cover(needs)) {
            return source.lastError().or(() -> Optional.of("the timetable has yet to be read for this stop"));
        }
        Instant now = clock.now(schedule.zone());
        return lostStops(schedule)
                .findFirst()
                .or(() -> schedule.outOfDate(now)
                        .filter(reason -> calls(realtime.state(schedule), now.getEpochSecond())
                                .isEmpty()));
    }

    @Override
    public List<IOException> outages() {
        return Stream.concat(source.outage(), feeds().stream().flatMap(LiveFeed::outage))
                .toList();
    }

    @Override
    public Set<String> lines() {
        Schedule schedule = source.schedule();
        return servings(schedule)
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

    private List<Call> calls(Realtime.State state, long now) {
        return new GtfsRows(
                        query, state, timetables(state.schedule()), now, serving -> shows(state.schedule(), serving))
                .calls();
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
                call.way().via().stream().map(translated).toList(),
                direction(call.service().direction()),
                call.stop().id(),
                call.run().tripId(),
                translated.apply(call.way().origin()),
                Mode.ofRouteType(call.service().route().type()),
                call.service().route().isReplacement());
    }

    /** Only a warning: the next timetable, or live data, may bring what a filter names. */
    private void warnOfFilters(Timetable timetable) {
        Schedule schedule = source.schedule();
        Set<String> lines = new TreeSet<>(lines());
        Set<String> directions = new TreeSet<>();
        Set<String> platforms = new TreeSet<>();
        for (Timetable.Serving serving : servings(schedule).toList()) {
            lines.add(serving.route().name().value());
            directions.add(direction(serving.direction()));
        }
        timetables(schedule).stream()
                .flatMap(each -> each.place().stops().values().stream())
                .forEach(stop -> platforms.addAll(List.of(stop.platform(), stop.id())));
        String at = "at " + Names.quote(timetable.place().name()) + ": ";
        if (timetable.servings(query.arrivals()).isEmpty()) {
            source.warnOnce(at + "nothing ever " + (query.arrivals() ? "arrives" : "leaves") + " by the timetable");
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
