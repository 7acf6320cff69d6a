package io.github.camelserial.benchmarks;

import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import io.github.camelserial.board.gtfs.Departure;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;

/** Made-up delays that wander from minute to minute, and the GTFS-Realtime messages that tell of them. */
@SuppressWarnings("deprecation") // The older reader lists a whole day, which no endpoint does.
final class Delays {
    private static final Duration LONGEST = Duration.ofMinutes(20);
    private static final Duration LOOK_AHEAD = Duration.ofHours(1);

    /** Later runs are reported as punctual, or the board would carry a delay into its vehicle's next trip. */
    private static final Duration REPORTED = Duration.ofHours(4);

    private static final double CHANCE_OF_CHANGE = 0.1;
    private static final int MOST_SECONDS_GAINED = 180;
    private static final int MOST_SECONDS_LOST = 360;

    private final Random random;

    /** Each run's departures by their stop sequence, as they are expected now. */
    private final Map<Departure.Run, NavigableMap<Integer, Departure>> runs = new LinkedHashMap<>();

    Delays(Collection<Departure> departures, long seed) {
        random = new Random(seed);
        departures.forEach(departure ->
                runs.computeIfAbsent(departure.run(), run -> new TreeMap<>()).put(departure.stopSequence(), departure));
    }

    Departure expected(Departure scheduled) {
        return Objects.requireNonNull(
                Objects.requireNonNull(runs.get(scheduled.run())).get(scheduled.stopSequence()));
    }

    /** Lets a minute pass for the runs that are under way or soon will be, and reports on them. */
    FeedMessage advance(Instant now) {
        FeedMessage.Builder message = FeedMessage.newBuilder();
        message.getHeaderBuilder().setGtfsRealtimeVersion("2.0").setTimestamp(now.getEpochSecond());
        runs.forEach((run, stops) -> {
            Departure last = stops.lastEntry().getValue();
            if (run.start().isBefore(now.plus(REPORTED)) && !hasLeft(last, now)) {
                if (run.start().isBefore(now.plus(LOOK_AHEAD)) && random.nextDouble() < CHANCE_OF_CHANGE) {
                    int wandered = delay(last) + random.nextInt(-MOST_SECONDS_GAINED, MOST_SECONDS_LOST + 1);
                    long delay = Math.max(0, Math.min(LONGEST.toSeconds(), wandered));
                    // Time that is made up cannot take a vehicle into the past.
                    stops.replaceAll((sequence, stop) -> hasLeft(stop, now)
                            ? stop
                            : stop.late(Math.max(
                                    delay, now.getEpochSecond() - stop.time().toEpochSecond())));
                }
                message.addEntityBuilder()
                        .setId(String.valueOf(message.getEntityCount()))
                        .setTripUpdate(report(run, stops.values()));
            }
        });
        return message.build();
    }

    static boolean hasLeft(Departure departure, Instant now) {
        return departure.leaves().toInstant().isBefore(now);
    }

    private static int delay(Departure departure) {
        return (int) Duration.between(departure.time(), departure.leaves()).toSeconds();
    }

    private static TripUpdate report(Departure.Run run, Collection<Departure> stops) {
        Duration start = run.startTime();
        TripUpdate.Builder update = TripUpdate.newBuilder();
        update.getTripBuilder()
                .setTripId(run.tripId())
                .setStartDate(DateTimeFormatter.BASIC_ISO_DATE.format(run.serviceDate()))
                .setStartTime(
                        Bench.format("%02d:%02d:%02d", start.toHours(), start.toMinutesPart(), start.toSecondsPart()));
        for (Departure stop : stops) {
            update.addStopTimeUpdateBuilder()
                    .setStopSequence(stop.stopSequence())
                    .getDepartureBuilder()
                    .setDelay(delay(stop));
        }
        return update.build();
    }
}
