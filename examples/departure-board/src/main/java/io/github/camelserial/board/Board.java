package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.board.gtfs.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The departures that one stop should be showing now. */
final class Board {
    private static final Duration HORIZON = Duration.ofHours(24);

    private final Timetable timetable;
    private final int rows;
    private final InstantSource clock;
    private final Consumer<String> notes;
    private boolean warned;

    Board(Timetable timetable, int rows, InstantSource clock, Consumer<String> notes) {
        this.timetable = timetable;
        this.rows = rows;
        this.clock = clock;
        this.notes = notes;
    }

    Set<String> lines() {
        return timetable.lines();
    }

    void requireValidAt(Instant moment) {
        if (from(moment).isEmpty()) {
            timetable.outOfDate(moment).ifPresent(reason -> {
                throw new IllegalArgumentException(reason);
            });
        }
    }

    /** The next departures. Says so, once, when there are none because the feed has run out. */
    synchronized List<Departure> departures() {
        Instant now = clock.instant();
        List<Departure> departures = from(now);
        Optional<String> problem = departures.isEmpty() ? timetable.outOfDate(now) : Optional.empty();
        if (problem.isPresent() && !warned) {
            notes.accept("Warning: " + problem.get());
        }
        warned = problem.isPresent();
        return departures;
    }

    private List<Departure> from(Instant moment) {
        return timetable.departures(moment, moment.plus(HORIZON)).limit(rows).toList();
    }
}
