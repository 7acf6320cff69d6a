package io.github.camelserial.board.live;

import com.google.transit.realtime.GtfsRealtime.Alert;
import com.google.transit.realtime.GtfsRealtime.EntitySelector;
import com.google.transit.realtime.GtfsRealtime.FeedEntity;
import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.board.gtfs.Halt;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one GTFS-Realtime message says of departures. */
public final class Updates {
    /** No live data. */
    public static final Updates NONE = new Updates(FeedMessage.getDefaultInstance());

    /** An update without a date is about the run that is scheduled within this time of it. */
    private static final Duration SAME_DAY = Duration.ofHours(12);

    private final Map<String, List<TripUpdate>> trips;
    private final List<Alert> alerts;

    Updates(FeedMessage message) {
        List<FeedEntity> entities = message.getEntityList().stream()
                .filter(entity -> !entity.getIsDeleted())
                .toList();
        trips = entities.stream()
                .filter(FeedEntity::hasTripUpdate)
                .map(FeedEntity::getTripUpdate)
                .collect(Collectors.groupingBy(update -> update.getTrip().getTripId()));
        alerts = entities.stream()
                .filter(FeedEntity::hasAlert)
                .map(FeedEntity::getAlert)
                .toList();
    }

    /** The departure with what is known of it. {@code halts} are its trip's stops in order. */
    public Departure apply(Departure departure, List<Halt> halts, Instant now) {
        return trips.getOrDefault(departure.run().tripId(), List.of()).stream()
                .filter(update -> isAbout(update.getTrip(), departure, halts, now))
                .findFirst()
                .map(update -> new Progress(departure, halts).after(update))
                .orElse(departure);
    }

    /** The headlines of the alerts that now concern these stops, these departures or a whole agency. */
    public List<String> alerts(Set<String> stops, List<Departure> departures, Instant now) {
        long second = now.getEpochSecond();
        return alerts.stream()
                .filter(alert -> alert.getActivePeriodCount() == 0
                        || alert.getActivePeriodList().stream()
                                .anyMatch(period -> period.getStart() <= second
                                        && (period.getEnd() == 0 || second < period.getEnd())))
                .filter(alert -> alert.getInformedEntityList().stream()
                        .anyMatch(selector -> concerns(selector, stops, departures)))
                .flatMap(alert -> Stream.of(alert.getHeaderText(), alert.getDescriptionText())
                        .flatMap(text -> text.getTranslationList().stream())
                        .limit(1))
                .map(translation -> translation.getText())
                .distinct()
                .toList();
    }

    private static boolean concerns(EntitySelector selector, Set<String> stops, List<Departure> departures) {
        String trip = selector.getTrip().getTripId();
        boolean byRun = selector.hasRouteId() || !trip.isEmpty();
        return (byRun || selector.hasStopId() || !selector.hasRouteType())
                && (!selector.hasStopId() || stops.contains(selector.getStopId()))
                && (!byRun
                        || departures.stream()
                                .map(Departure::run)
                                .anyMatch(run -> (!selector.hasRouteId()
                                                || run.routeId().equals(selector.getRouteId()))
                                        && (trip.isEmpty() || run.tripId().equals(trip))));
    }

    private static boolean isAbout(TripDescriptor trip, Departure departure, List<Halt> halts, Instant now) {
        Departure.Run run = departure.run();
        boolean sameDay = trip.getStartDate().isEmpty()
                ? Duration.between(now, departure.time().toInstant()).abs().compareTo(SAME_DAY) < 0
                : trip.getStartDate().equals(DateTimeFormatter.BASIC_ISO_DATE.format(run.serviceDate()));
        long start = run.startTime().toSeconds();
        String clock = String.format(Locale.ROOT, "%d:%02d:%02d", start / 3600, start / 60 % 60, start % 60);
        boolean repeats = !halts.isEmpty() && halts.get(0).departure() != start;
        // A start time tells the runs of a repeated trip apart.
        return sameDay
                && (trip.getStartTime().isEmpty()
                        ? !repeats
                        : trip.getStartTime().replaceFirst("^0(?=\\d)", "").equals(clock));
    }
}
