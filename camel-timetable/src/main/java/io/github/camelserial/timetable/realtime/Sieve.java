package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.model.Budget;
import java.util.function.BooleanSupplier;

/** Keeps what is of interest while a message streams past, as far as the heap has room for it. */
final class Sieve {

    /** About what the objects around a kept entity take. */
    private static final int OVERHEAD = 400;

    final Snapshot snapshot = new Snapshot();
    final Interest interest;
    private final Budget budget;

    Sieve(Interest interest, Budget budget) {
        this.interest = interest;
        this.budget = budget;
    }

    /** Counts an update, and returns whether it may be about a stop shown. {@code listsOne} is slow to find out. */
    boolean wants(Descriptor trip, BooleanSupplier listsOne) {
        snapshot.allUpdates++;
        boolean known = interest.knownTrips().test(trip.tripId());
        boolean inferable = !known
                && ((trip.start() != null && interest.routes().test(trip.routeId()))
                        || interest.idParts().test(trip.tripId()));
        if (interest.trips().test(trip.tripId()) || inferable || listsOne.getAsBoolean()) {
            return true;
        } else if (!known
                && !trip.isExtra()
                && !(trip.tripId().isEmpty() && interest.knownRoutes().test(trip.routeId()))) {
            snapshot.flaws.add(Flaw.UNKNOWN_TRIP, trip.tripId());
        }
        return false;
    }

    /** {@code size} is about the memory that it takes. */
    void offer(Alert whole, long size) {
        Alert alert = whole.narrowed(this::mayConcern);
        if (!alert.selectors().isEmpty() && affords(size)) {
            snapshot.alerts.add(alert);
        }
    }

    /** Whether there is room for an entity of about that many bytes. */
    boolean affords(long size) {
        boolean affords = budget.spend(OVERHEAD + size);
        if (!affords) {
            snapshot.flaws.add(Flaw.TOO_MUCH, "");
        }
        return affords;
    }

    private boolean mayConcern(Selector selector) {
        Descriptor trip = selector.trip();
        return (selector.stopId().isEmpty() || interest.stops().test(selector.stopId()))
                && (selector.routeId().isEmpty() || interest.routes().test(selector.routeId()))
                && (trip == null
                        || interest.trips().test(trip.tripId())
                        || !interest.knownTrips().test(trip.tripId()));
    }
}
