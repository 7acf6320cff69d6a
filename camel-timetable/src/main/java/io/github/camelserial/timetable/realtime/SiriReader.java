package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.model.FeedException;
import io.github.camelserial.timetable.siri.Element;
import io.github.camelserial.timetable.siri.ElementStream;
import io.github.camelserial.timetable.siri.ServerError;
import io.github.camelserial.timetable.siri.SiriTime;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Streams SIRI Estimated Timetable and Situation Exchange into the trip updates and alerts of GTFS-Realtime. */
final class SiriReader {

    /** About the memory that a decoded call takes. */
    private static final int CALL_SIZE = 250;

    private final Sieve sieve;
    private final ZoneId zone;
    private boolean siri;
    private boolean delivered;
    private @Nullable String error;

    /** A time without an offset is in that {@code zone}. */
    SiriReader(Sieve sieve, ZoneId zone) {
        this.sieve = sieve;
        this.zone = zone;
    }

    /** An error of the server passes the {@code mask}. */
    void read(InputStream stream, UnaryOperator<String> mask) throws IOException {
        try {
            ElementStream elements = ElementStream.open(stream);
            for (String name = elements.nextElement(); name != null; name = elements.nextElement()) {
                take(name, elements, mask);
            }
        } catch (FeedException e) {
            if (siri) {
                throw e;
            }
        }
        if (error != null && sieve.snapshot.allUpdates == 0 && sieve.snapshot.alerts.isEmpty()) {
            throw new FeedException("reports an error: " + error);
        } else if (!delivered) {
            throw new FeedException(
                    siri ? "is SIRI, but neither Estimated Timetable nor Situation Exchange" : "is not GTFS-Realtime");
        }
    }

    private void take(String name, ElementStream elements, UnaryOperator<String> mask) throws IOException {
        siri |= name.equals("Siri") || name.endsWith("Delivery");
        switch (name) {
            case "EstimatedTimetableDelivery", "SituationExchangeDelivery" -> delivered = true;
            case "EstimatedVehicleJourney" -> keep(new EstimatedJourney(elements.element(), zone));
            case "PtSituationElement" -> {
                Element situation = elements.element();
                Situations.alert(situation, zone).ifPresent(alert -> sieve.offer(alert, situation.size()));
            }
            case "ResponseTimestamp" -> {
                SiriTime time = elements.element().time("");
                if (sieve.snapshot.made == null && time != null) {
                    sieve.snapshot.made = time.in(zone).toEpochSecond();
                }
            }
            case "ErrorCondition", "Fault" -> {
                Element condition = elements.element();
                delivered |= ServerError.meansNothingDue(condition);
                error = ServerError.meansNothingDue(condition) ? error : ServerError.words(condition, mask);
            }
            default -> {}
        }
    }

    private void keep(EstimatedJourney journey) {
        Descriptor trip = journey.descriptor();
        if (journey.calls() > TripUpdate.MOST_STOPS) {
            sieve.snapshot.flaws.add(Flaw.BROKEN_ENTITY, trip.tripId());
        } else if (sieve.wants(trip, () -> journey.callsAt(sieve.interest.stops()))
                && sieve.affords((long) CALL_SIZE * journey.calls())) {
            sieve.snapshot.updates.add(new Snapshot.Update(trip.tripId(), journey.update(trip)));
        }
    }
}
