package io.github.camelserial.timetable.siri;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a visit leaves, or arrives.
 *
 * @param aimed null if the server has only a prediction
 */
record VisitTimes(@Nullable SiriTime aimed, @Nullable SiriTime expected) {

    /** Further from the aimed time, an expected one has a wrong date or zone. */
    private static final Duration MOST_OFF = Duration.ofHours(12);

    private static final String CALL = StopVisit.CALL;

    /** Many servers give only one of the two kinds of time, which then stands for the other. */
    static VisitTimes read(Element visit, boolean ofArrival) {
        SiriTime aimed = visit.time(CALL + "AimedDepartureTime");
        SiriTime expected = visit.time(CALL + "ActualDepartureTime", CALL + "ExpectedDepartureTime");
        SiriTime aimedArrival = visit.time(CALL + "AimedArrivalTime");
        SiriTime arrival = visit.time(CALL + "ActualArrivalTime", CALL + "ExpectedArrivalTime");
        if (ofArrival) {
            return aimedArrival == null && arrival == null
                    ? new VisitTimes(aimed, expected)
                    : new VisitTimes(
                            aimedArrival, arrival == null && Objects.equals(aimed, aimedArrival) ? expected : arrival);
        }
        // Where the timetable has it wait, an early arrival makes no early departure.
        if (expected == null && arrival != null) {
            ZoneId any = Objects.requireNonNullElse(arrival.offset(), ZoneOffset.UTC);
            expected = aimed == null
                            || aimed.equals(aimedArrival)
                            || arrival.in(any).isAfter(aimed.in(any))
                    ? arrival
                    : aimed;
        }
        return new VisitTimes(aimed != null ? aimed : aimedArrival, expected);
    }

    boolean isCredible() {
        if (aimed == null || expected == null) {
            return true;
        }
        ZoneId any = Stream.of(aimed.offset(), expected.offset())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(ZoneOffset.UTC);
        return Duration.between(aimed.in(any), expected.in(any)).abs().compareTo(MOST_OFF) <= 0;
    }
}
