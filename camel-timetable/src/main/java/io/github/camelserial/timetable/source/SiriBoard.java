package io.github.camelserial.timetable.source;

import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.model.Query;
import io.github.camelserial.timetable.model.Selection;
import io.github.camelserial.timetable.model.StopInfo;
import io.github.camelserial.timetable.siri.Delivery;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sign's view of a SIRI server. */
final class SiriBoard implements Board {

    private static final Comparator<Departure> ORDER = Comparator.comparing(
                    (Departure departure) -> departure.leaves().toInstant())
            .thenComparing(departure -> departure.time().toInstant())
            .thenComparing(Departure::line)
            .thenComparing(Departure::destination);

    private final SiriSource source;
    private final Query query;
    private final Map<String, SiriFeed> feedsByStop;
    private final Set<SiriFeed> feeds;
    private final @Nullable Board naming;
    private final BoardClock clock;

    /** The latest answer for one of its stops. */
    private record Answer(String stop, SiriFeed feed, Delivery delivery, boolean fresh) {}

    /** {@code naming} keeps the feed of names fresh. */
    SiriBoard(
            SiriSource source,
            Query query,
            Map<String, SiriFeed> feedsByStop,
            @Nullable Board naming,
            BoardClock clock) {
        this.source = source;
        this.query = query;
        this.feedsByStop = feedsByStop;
        this.feeds = new LinkedHashSet<>(feedsByStop.values());
        this.naming = naming;
        this.clock = clock;
    }

    @Override
    public CompletableFuture<?> ready() {
        return CompletableFuture.allOf(Stream.concat(
                        feeds.stream().map(each -> each.feed.ready()),
                        Stream.ofNullable(naming).map(Board::ready))
                .toArray(CompletableFuture<?>[]::new));
    }

    @Override
    public @Nullable Listing listing() {
        clock.start();
        return known();
    }

    @Override
    public boolean holds(Listing.Validity listing) {
        List<Answer> answers = answers();
        return !answers.isEmpty()
                && listing.holds(answers, clock.now(answers.get(0).delivery.zone()));
    }

    private List<Answer> answers() {
        List<Answer> answers = new ArrayList<>(1);
        feedsByStop.forEach((stop, each) -> Optional.ofNullable(each.feed.latest())
                .ifPresent(reading -> answers.add(
                        new Answer(each.asked(stop), each, reading.message(), each.feed.isFresh(reading)))));
        return answers;
    }

    /** That a stale answer has no rows left does not mean that nothing leaves. */
    private @Nullable Listing known() {
        List<Answer> answers = answers();
        if (answers.isEmpty()) {
            return null;
        }
        ZoneId zone = answers.get(0).delivery.zone();
        Instant now = clock.now(zone);
        List<Departure> rows = rows(answers, now.getEpochSecond());
        if (rows.isEmpty()
                && (answers.size() < feedsByStop.size() || !answers.stream().allMatch(Answer::fresh))) {
            return null;
        } else if (rows.stream().anyMatch(row -> end(row).isEmpty())) {
            answers.get(0)
                    .feed
                    .feed
                    .warnOnce(
                            "names",
                            "has visits without the name of their " + (query.arrivals() ? "origin" : "destination")
                                    + (naming == null
                                            ? "; the option names can take it from a GTFS feed"
                                            : ", and so has the feed of names"));
        }
        List<String> alerts = answers.stream()
                .filter(Answer::fresh)
                .flatMap(answer -> answer.delivery.alerts(query, answer.stop, source.names()).stream())
                .distinct()
                .toList();
        long firstGone = rows.isEmpty()
                ? Long.MAX_VALUE
                : rows.get(0).leaves().minus(query.leadTime()).toEpochSecond() + 1;
        return new Listing(
                now.atZone(zone),
                rows,
                alerts,
                true,
                new StopInfo(
                        Set.copyOf(query.stops()),
                        lines().stream().filter(query::showsLine).collect(Collectors.toSet()),
                        zone),
                answers,
                Math.min(Listing.nextMinute(now.getEpochSecond()), firstGone));
    }

    /** A journey that calls at several of the stops has a row at the first that it is still to leave. */
    private List<Departure> rows(List<Answer> answers, long now) {
        Map<Departure, Answer> all = new TreeMap<>(ORDER.thenComparing(Departure::toString));
        for (Answer answer : answers) {
            answer.delivery.departures(query, answer.stop, answer.fresh, source.names()).stream()
                    .filter(row -> row.leaves().minus(query.leadTime()).toEpochSecond() >= now
                            && row.time().toEpochSecond() < now + Query.HORIZON.toSeconds())
                    .forEach(row -> all.putIfAbsent(row, answer));
        }
        Map<List<String>, Answer> firstStops = new HashMap<>();
        Selection<Departure> selection = new Selection<>(query, now);
        all.forEach((row, answer) -> {
            if (row.tripId().isEmpty()
                    || firstStops
                            .computeIfAbsent(List.of(row.line(), row.tripId()), journey -> answer)
                            .equals(answer)) {
                selection.offer(row, row.leaves().toEpochSecond(), row.cancelled(), List.of(row.line(), end(row)));
            }
        });
        return selection.rows();
    }

    private String end(Departure row) {
        return query.arrivals() ? row.origin() : row.destination();
    }

    @Override
    public Optional<String> problem() {
        return known() != null
                ? Optional.empty()
                : feeds.stream()
                        .flatMap(each -> each.feed.problem().stream())
                        .findFirst()
                        .or(() -> Optional.of(SiriFeed.NAME + " has nothing recent"));
    }

    @Override
    public List<IOException> outages() {
        return Stream.concat(
                        feeds.stream().flatMap(each -> each.feed.outage()),
                        Stream.ofNullable(naming).flatMap(board -> board.outages().stream()))
                .toList();
    }

    @Override
    public Set<String> lines() {
        return answers().stream()
                .flatMap(answer -> answer.delivery.lines(query, answer.stop, source.names()))
                .collect(Collectors.toSet());
    }

    @Override
    public void refresh() {
        feeds.forEach(each -> each.feed.refresh());
    }

    @Override
    public void close() {
        source.close(this, feeds);
        if (naming != null) {
            naming.close();
        }
    }
}
