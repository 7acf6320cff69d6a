package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.board.gtfs.Timetable;
import io.github.camelserial.board.live.Updates;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The departures and alerts that one sign should be showing now. */
final class Board {
    private static final Duration HORIZON = Duration.ofHours(24);

    /** The longest delay with which a vehicle still shows. */
    private static final Duration LATEST = Duration.ofHours(6);

    /** How many later departures may overtake delayed ones. */
    private static final int OVERTAKERS = 50;

    private final Timetables timetables;
    private final SignPlan plan;
    private final Supplier<Updates> live;
    private final InstantSource clock;
    private final Consumer<String> notes;
    private boolean warned;

    Board(Timetables timetables, SignPlan plan, Supplier<Updates> live, InstantSource clock, Consumer<String> notes) {
        this.timetables = timetables;
        this.plan = plan;
        this.live = live;
        this.clock = clock;
        this.notes = notes;
    }

    SignPlan plan() {
        return plan;
    }

    Set<String> lines() {
        return timetable().lines();
    }

    void requireValidAt(Instant moment) {
        if (from(moment).isEmpty()) {
            timetable().outOfDate(moment).ifPresent(reason -> {
                throw new IllegalArgumentException(reason);
            });
        }
    }

    /** The next departures. Says so, once, when there are none because the feed has run out. */
    synchronized List<Departure> departures() {
        Instant now = clock.instant();
        List<Departure> departures = from(now);
        Optional<String> problem = departures.isEmpty() ? timetable().outOfDate(now) : Optional.empty();
        if (problem.isPresent() && !warned) {
            notes.accept("Warning: " + problem.get());
        }
        warned = problem.isPresent();
        return departures;
    }

    List<String> alerts(List<Departure> shown) {
        return live.get().alerts(timetable().stopIds(), shown, clock.instant());
    }

    private Timetable timetable() {
        return timetables.of(plan.stop());
    }

    private List<Departure> from(Instant moment) {
        Updates updates = live.get();
        Stream<Departure> coming =
                timetable().departures(moment, moment.plus(HORIZON)).filter(plan::shows);
        if (updates.equals(Updates.NONE)) {
            return coming.limit(plan.rows()).toList();
        }
        return Stream.concat(
                        timetable().departures(moment.minus(LATEST), moment).filter(plan::shows),
                        coming.limit((long) plan.rows() + OVERTAKERS))
                .map(departure -> updates.apply(departure, timetables.halts(departure), moment))
                .filter(departure -> departure.leaves().toEpochSecond() >= moment.getEpochSecond())
                .sorted(Comparator.comparing(Departure::leaves))
                .limit(plan.rows())
                .toList();
    }
}
