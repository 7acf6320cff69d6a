package io.github.camelserial.board.gtfs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A trip that calls at a stop shown. Of its other stops it keeps only what departures need, whatever their order. */
final class Trip {
    private static final int DAY = 24 * 3600;
    private static final int[] NONE = {};

    final String id;
    final List<Call> calls = new ArrayList<>(1);
    String routeId = "";
    String headsign = "";

    /** Empty until the trip is found in {@code trips.txt}. */
    String serviceId = "";

    private int firstSequence = Integer.MAX_VALUE;
    private int firstTime;
    private int lastSequence = -1;
    private String lastStopId = "";
    private int[] untimed = NONE;
    private int untimedCount;

    Trip(String id) {
        this.id = id;
    }

    void add(Call call) {
        if (calls.stream().noneMatch(known -> known.sequence == call.sequence)) {
            calls.add(call);
        }
    }

    /** Takes note of any of its stops, after all calls were added. It has both times or neither. */
    void visit(int sequence, String stopId, int arrival, int departure) {
        if (sequence > lastSequence) {
            lastSequence = sequence;
            lastStopId = stopId;
        }
        if (departure == Row.NO_TIME) {
            addUntimed(sequence);
            return;
        }
        if (sequence <= firstSequence) {
            firstSequence = sequence;
            firstTime = departure;
        }
        for (Call call : calls) {
            call.timepoint(sequence, arrival, departure);
        }
    }

    int firstTime() {
        return firstTime;
    }

    String lastStopId() {
        return lastStopId;
    }

    boolean endsWith(Call call) {
        return call.sequence == lastSequence;
    }

    /** Some feeds write 00:20 for the 24:20 of a trip that left before midnight. A small step back is just a slip. */
    int unwrap(int time) {
        return firstTime - time > DAY / 2 ? time + DAY : time;
    }

    /** How many stops without times lie strictly between the two. Sequence numbers may have gaps. */
    long untimedBetween(int from, int to) {
        return Arrays.stream(untimed, 0, untimedCount)
                .filter(sequence -> sequence > from && sequence < to)
                .distinct()
                .count();
    }

    private void addUntimed(int sequence) {
        if (calls.stream().allMatch(Call::isTimed)) {
            return;
        }
        if (untimedCount == untimed.length) {
            untimed = Arrays.copyOf(untimed, untimedCount * 3 / 2 + 4);
        }
        untimed[untimedCount++] = sequence;
    }
}
