package io.github.camelserial.board.live;

import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeEvent;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeUpdate;
import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.board.gtfs.Halt;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries a delay along a trip to one departure: it holds until a later stop has another, or has no data. */
record Progress(Departure departure, List<Halt> halts) {
    /** Ahead of this, a "delay" is a broken timestamp. */
    private static final long LONGEST_DELAY = Duration.ofDays(1).toSeconds();

    Departure after(TripUpdate update) {
        if (update.getTrip().getScheduleRelationship() == TripDescriptor.ScheduleRelationship.CANCELED) {
            return departure.asCancelled();
        }
        Long delay = update.hasDelay() ? Long.valueOf(update.getDelay()) : null;
        int reached = -1;
        for (StopTimeUpdate stop : update.getStopTimeUpdateList()) {
            Halt halt = find(stop, reached);
            if (halt == null || halt.sequence() > departure.stopSequence()) {
                reached = halt == null ? reached : halt.sequence();
                continue;
            }
            reached = halt.sequence();
            StopTimeUpdate.ScheduleRelationship relation = stop.getScheduleRelationship();
            if (relation == StopTimeUpdate.ScheduleRelationship.SKIPPED) {
                if (reached == departure.stopSequence()) {
                    return departure.asCancelled();
                }
            } else {
                delay = relation == StopTimeUpdate.ScheduleRelationship.NO_DATA ? null : delay(stop, halt, delay);
            }
        }
        return delay == null || Math.abs(delay) > LONGEST_DELAY ? departure : departure.late(delay);
    }

    private @Nullable Halt find(StopTimeUpdate stop, int after) {
        return halts.stream()
                .filter(halt -> stop.hasStopSequence()
                        ? halt.sequence() == stop.getStopSequence()
                        : halt.sequence() > after && halt.stopId().equals(stop.getStopId()))
                .findFirst()
                .orElse(null);
    }

    /** An absolute time wins over a delay, as the specification says. */
    private @Nullable Long delay(StopTimeUpdate stop, Halt halt, @Nullable Long before) {
        boolean leaves = stop.getDeparture().hasTime() || stop.getDeparture().hasDelay();
        StopTimeEvent event = leaves ? stop.getDeparture() : stop.getArrival();
        Long scheduled = scheduled(halt, leaves ? halt.departure() : halt.arrival());
        if (event.getTime() != 0 && scheduled != null) {
            return event.getTime() - scheduled;
        }
        return event.hasDelay() ? Long.valueOf(event.getDelay()) : before;
    }

    /** A halt's time in epoch seconds, by its distance from the departure. */
    private @Nullable Long scheduled(Halt halt, int time) {
        long own = departure.time().toEpochSecond();
        if (time < 0) {
            return halt.sequence() == departure.stopSequence() ? Long.valueOf(own) : null;
        }
        return departure.run().start().getEpochSecond() + time - halts.get(0).departure();
    }
}
