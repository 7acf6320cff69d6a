package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.Run;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one update comes to.
 *
 * @param run the vehicle that it is about
 * @param measured when, as far as the feed says
 * @param calls at the stops shown
 * @param endsAt when the run is expected at its last stop, if that is known
 * @param untimed the update, if the run takes place and it has no times, so that a delay of its block may give some
 */
record Report(
        Run run,
        Kind kind,
        long measured,
        List<Call> calls,
        @Nullable Long endsAt,
        @Nullable TripUpdate untimed) {

    /** Of two reports on one run, the one whose kind stands later here wins. */
    enum Kind {
        /** About a run of the timetable that it does not name by its id. */
        INFERRED,
        /** About a run of the timetable. */
        PLANNED,
        /** The same, in the terms of its detour. */
        DIVERTED,
        /** About a vehicle besides the timetable's. */
        EXTRA,
        /** The older way to tell of an extra vehicle, which feeds also use for one that is in the timetable. */
        ADDED
    }

    boolean isExtra() {
        return kind == Kind.EXTRA || kind == Kind.ADDED;
    }

    /** The report with its times in doubt. */
    Report doubted() {
        return new Report(run, kind, measured, calls.stream().map(Call::doubted).toList(), null, untimed);
    }

    /** What two reports that contradict each other agree on: that the run is late, if they differ only in how late. */
    Optional<Report> agreedWith(Report other) {
        Function<Report, List<Call>> bare = report -> report.calls.stream()
                .map(call -> call.with(call.cancelled() ? Call.Live.CANCELLED : Call.Live.NONE))
                .toList();
        return bare.apply(this).equals(bare.apply(other))
                ? Stream.of(this, other)
                        .min(Comparator.comparingLong(report ->
                                report.calls.stream().mapToLong(Call::leaves).sum()))
                        .map(Report::doubted)
                : Optional.empty();
    }
}
