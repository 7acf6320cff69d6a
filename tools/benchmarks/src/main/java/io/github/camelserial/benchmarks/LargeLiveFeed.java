package io.github.camelserial.benchmarks;

import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import io.github.camelserial.timetable.TimetableEndpoint;
import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.source.Board;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.util.FileUtil;

/** A country's live feed, read for one stop by a fresh JVM with a small heap, beside the makers' bindings with a large one. */
final class LargeLiveFeed {

    private static final int BYTES = 50_000_000;
    private static final int STOPS_PER_TRIP = 20;
    private static final int ONE_IN = 100;
    private static final int DELAY = 60;
    private static final Instant NOON = Instant.parse("2025-06-02T12:00:00Z");

    private static final String CALL = """
            <EstimatedCall><StopPointRef>%s</StopPointRef><Order>%d</Order><StopPointName>Far Lane</StopPointName>
            <AimedArrivalTime>%3$s</AimedArrivalTime><ExpectedArrivalTime>%4$s</ExpectedArrivalTime>
            <AimedDepartureTime>%3$s</AimedDepartureTime><ExpectedDepartureTime>%4$s</ExpectedDepartureTime></EstimatedCall>
            """;

    private LargeLiveFeed() {}

    static String measure(Path disk) throws IOException {
        Path folder = Files.createTempDirectory(disk, "live");
        try {
            int trips = writeLive(folder.resolve("live.pb"));
            writeTimetable(folder, trips);
            writeEstimated(folder.resolve("live.xml"));
            double streamed = seconds("128m", "live.pb", folder);
            double whole = seconds("2g", "bindings", folder);
            return Bench.format(
                    "%d MB with %d updates in %.2f s under a heap of 128 MB; %.2f of the time that the bindings take with 2 GB; as much SIRI Estimated Timetable in %.2f s",
                    BYTES / 1_000_000, trips, streamed, streamed / whole, seconds("128m", "live.xml", folder));
        } finally {
            FileUtil.removeDir(folder.toFile());
        }
    }

    private static double seconds(String heap, String reader, Path folder) throws IOException {
        try (Child child = new Child(heap, LargeLiveFeed.class, reader, folder.toAbsolutePath())) {
            return Long.parseLong(child.answer()) / 1e9;
        }
    }

    /** Prints the nanoseconds that one reader takes. */
    public static void main(String[] args) throws Exception {
        Bench.quietenProtobuf();
        Path folder = Path.of(args[1]);
        System.out.println(args[0].equals("bindings") ? bindings(folder) : component(folder, args[0]));
    }

    /** From the timetable being read to the first rows, all of which must have their delay. */
    private static long component(Path folder, String live) throws Exception {
        try (CamelContext camel = new DefaultCamelContext()) {
            camel.start();
            String uri = "timetable:" + folder + "?stop=hub&at=2025-06-02T12:00&realtime=" + folder.resolve(live);
            try (Board board = camel.getEndpoint(uri, TimetableEndpoint.class).open()) {
                long start = System.nanoTime();
                board.ready().join();
                Listing listing = Objects.requireNonNull(board.listing());
                long took = System.nanoTime() - start;
                if (listing.departures().isEmpty()
                        || !listing.departures().stream()
                                .allMatch(row -> row.leaves().equals(row.time().plusSeconds(DELAY)))) {
                    throw new IllegalStateException("the rows lack their delay: " + listing);
                }
                return took;
            }
        }
    }

    private static long bindings(Path folder) throws IOException {
        long start = System.nanoTime();
        try (InputStream in = Files.newInputStream(folder.resolve("live.pb"))) {
            if (FeedMessage.parseFrom(in).getEntityCount() == 0) {
                throw new IllegalStateException("the bindings found no entity");
            }
        }
        return System.nanoTime() - start;
    }

    /** Messages that stand end to end are one message, so each trip is written by itself. */
    private static int writeLive(Path file) throws IOException {
        int trips = 0;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (long size = 0; size < BYTES; trips++) {
                FeedMessage.Builder message = FeedMessage.newBuilder();
                if (trips == 0) {
                    message.getHeaderBuilder().setGtfsRealtimeVersion("2.0").setTimestamp(NOON.getEpochSecond());
                }
                TripUpdate.Builder update =
                        message.addEntityBuilder().setId("e" + trips).getTripUpdateBuilder();
                update.getTripBuilder().setTripId("trip-" + trips).setStartDate("20250602");
                for (int stop = 0; stop < STOPS_PER_TRIP; stop++) {
                    var event = TripUpdate.StopTimeEvent.newBuilder()
                            .setDelay(DELAY)
                            .setTime(time(trips, stop).getEpochSecond() + DELAY);
                    update.addStopTimeUpdateBuilder()
                            .setStopSequence(stop)
                            .setStopId(stop(trips, stop))
                            .setArrival(event)
                            .setDeparture(event);
                }
                byte[] bytes = message.buildPartial().toByteArray();
                out.write(bytes);
                size += bytes.length;
            }
        }
        return trips;
    }

    private static void writeEstimated(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("<Siri xmlns='http://www.siri.org.uk/siri'><ServiceDelivery><ResponseTimestamp>" + NOON
                    + "</ResponseTimestamp><EstimatedTimetableDelivery><EstimatedJourneyVersionFrame>");
            for (int trip = 0, size = 0; size < BYTES; trip++) {
                StringBuilder journey =
                        new StringBuilder("<EstimatedVehicleJourney><LineRef>r</LineRef><FramedVehicleJourneyRef>"
                                + "<DataFrameRef>2025-06-02</DataFrameRef><DatedVehicleJourneyRef>trip-" + trip
                                + "</DatedVehicleJourneyRef></FramedVehicleJourneyRef><EstimatedCalls>");
                for (int stop = 0; stop < STOPS_PER_TRIP; stop++) {
                    journey.append(CALL.formatted(
                            stop(trip, stop),
                            stop + 1,
                            time(trip, stop),
                            time(trip, stop).plusSeconds(DELAY)));
                }
                size += journey.length();
                out.append(journey).append("</EstimatedCalls></EstimatedVehicleJourney>");
            }
            out.write("</EstimatedJourneyVersionFrame></EstimatedTimetableDelivery></ServiceDelivery></Siri>");
        }
    }

    /** It knows every trip, so that each update has to be searched for the stop. */
    private static void writeTimetable(Path folder, int trips) throws IOException {
        List<String> tripRows = new ArrayList<>(List.of("route_id,service_id,trip_id,trip_headsign"));
        List<String> stopTimes = new ArrayList<>(List.of("trip_id,departure_time,stop_id,stop_sequence"));
        for (int trip = 0; trip < trips; trip++) {
            tripRows.add("r,s,trip-" + trip + ",Far");
            for (int stop = 0; trip % ONE_IN == 0 && stop < STOPS_PER_TRIP; stop++) {
                stopTimes.add("trip-" + trip + "," + LocalTime.ofInstant(time(trip, stop), ZoneOffset.UTC) + ","
                        + stop(trip, stop) + "," + stop);
            }
        }
        Files.write(folder.resolve("trips.txt"), tripRows);
        Files.write(folder.resolve("stop_times.txt"), stopTimes);
        Files.writeString(folder.resolve("agency.txt"), "agency_timezone\nUTC\n");
        Files.writeString(folder.resolve("stops.txt"), "stop_id,stop_name\nhub,Hub\n");
        Files.writeString(folder.resolve("routes.txt"), "route_id\nr\n");
        Files.writeString(folder.resolve("calendar_dates.txt"), "service_id,date,exception_type\ns,20250602,1\n");
    }

    private static String stop(int trip, int stop) {
        return trip % ONE_IN == 0 && stop == 1 ? "hub" : "stop:" + (100_000 + trip + stop);
    }

    private static Instant time(int trip, int stop) {
        return NOON.plusSeconds(trip / 10 + stop * 120L);
    }
}
