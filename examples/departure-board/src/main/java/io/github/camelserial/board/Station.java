package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.StopException;
import io.github.camelserial.board.live.LiveFeed;
import io.github.camelserial.board.live.Updates;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.camel.builder.RouteBuilder;
import org.jspecify.annotations.Nullable;

/** All boards with their sources, and the routes that keep those sources fresh. */
final class Station extends RouteBuilder {
    private final StationPlan plan;
    private final Timetables timetables;
    private final InstantSource clock;
    private final @Nullable LiveFeed live;
    private final List<Board> boards;

    /** Reads the feeds. A timetable that is out of date is refused, unless it still has, or soon has, something to show. */
    Station(Options options, Consumer<String> notes) throws IOException {
        plan = StationPlan.of(options);
        Map<String, String> headers = options.realtimeHeaders();
        Set<String> stops =
                plan.signs().stream().map(SignPlan::stop).collect(Collectors.toCollection(LinkedHashSet::new));
        try {
            timetables = new Timetables(plan.gtfs(), stops, options.realtime != null, notes);
        } catch (StopException e) {
            throw plan.locate(e);
        }
        Instant start = options.at == null
                ? Instant.now()
                : options.at
                        .atZone(timetables.of(plan.signs().get(0).stop()).feedZone())
                        .toInstant();
        clock = options.once
                ? InstantSource.fixed(start)
                : options.at == null ? InstantSource.system() : new RunningClock(start);
        LiveFeed feed = options.realtime == null ? null : new LiveFeed(options.realtime, headers, clock, notes);
        live = feed;
        if (feed != null) {
            feed.refresh();
        }
        boards = plan.signs().stream()
                .map(sign ->
                        new Board(timetables, sign, () -> feed == null ? Updates.NONE : feed.updates(), clock, notes))
                .toList();
        boards.forEach(board -> board.requireValidAt(start));
    }

    Map<String, String> buses() {
        return plan.buses();
    }

    List<Board> boards() {
        return boards;
    }

    InstantSource clock() {
        return clock;
    }

    @Override
    public void configure() {
        from("timer:timetable?period=2000&synchronous=true").process(exchange -> timetables.reloadIfReplaced());
        LiveFeed feed = live;
        if (feed != null) {
            from("timer:live?delay=20000&period=20000&synchronous=true").process(exchange -> feed.refresh());
        }
    }
}
