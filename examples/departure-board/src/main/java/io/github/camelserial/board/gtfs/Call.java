package io.github.camelserial.board.gtfs;

/** A trip's halt at a stop that is shown. While it has no time of its own, it collects those around it. */
final class Call {
    final String stopId;
    final int sequence;
    final String headsign;
    private final int time;
    private int sequenceBefore = -1;
    private int timeBefore = Row.NO_TIME;
    private int sequenceAfter = Integer.MAX_VALUE;
    private int timeAfter = Row.NO_TIME;

    Call(String stopId, int sequence, String headsign, int time) {
        this.stopId = stopId;
        this.sequence = sequence;
        this.headsign = headsign;
        this.time = time;
    }

    boolean isTimed() {
        return time != Row.NO_TIME;
    }

    /** Takes note of a stop of the same trip that has times. They may come in any order. */
    void timepoint(int at, int arrival, int departure) {
        if (at < sequence && at > sequenceBefore) {
            sequenceBefore = at;
            timeBefore = departure;
        } else if (at > sequence && at <= sequenceAfter) {
            sequenceAfter = at;
            timeAfter = arrival;
        }
    }

    /** Its own time, or one that spreads the stops evenly between two timepoints, or else {@link Row#NO_TIME}. */
    int time(Trip trip) {
        if (isTimed()) {
            return trip.unwrap(time);
        }
        if (timeBefore == Row.NO_TIME || timeAfter == Row.NO_TIME) {
            return Row.NO_TIME;
        }
        int from = trip.unwrap(timeBefore);
        long span = Math.max(0, trip.unwrap(timeAfter) - from);
        long hopsDone = trip.untimedBetween(sequenceBefore, sequence) + 1;
        long hops = trip.untimedBetween(sequenceBefore, sequenceAfter) + 1;
        return from + (int) (span * hopsDone / hops);
    }
}
