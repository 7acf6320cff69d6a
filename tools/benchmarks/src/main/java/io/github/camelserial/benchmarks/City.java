package io.github.camelserial.benchmarks;

import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A made-up city's timetable in UTC, and live data for it at noon on 2 June 2025. Each line has 40 stops, two minutes
 * apart, and runs both ways every 15 minutes from 05:00 to midnight. Each stop is on two lines.
 */
record City(int stops) {

    static final String NOON = "2025-06-02T12:00";

    private static final long MIDNIGHT = Instant.parse("2025-06-02T00:00:00Z").getEpochSecond();
    private static final int LENGTH = 40;
    private static final int BETWEEN_STOPS = 120;
    private static final int HEADWAY = 900;
    private static final int FIRST = 5 * 3600;
    private static final int MIDDAY = 12 * 3600;

    private record Trip(int line, int direction, int start) {

        String id() {
            return line + "-" + direction + "-" + start;
        }
    }

    static String stop(int number) {
        return "s" + number;
    }

    void write(Path folder) throws IOException {
        Files.writeString(folder.resolve("agency.txt"), "agency_timezone\nUTC\n");
        Files.writeString(
                folder.resolve("calendar_dates.txt"), "service_id,date,exception_type\ns,20250602,1\ns,20250603,1\n");
        write(
                folder,
                "stops.txt",
                "stop_id,stop_name",
                IntStream.range(0, stops).mapToObj(stop -> stop(stop) + ",Street " + stop));
        write(
                folder,
                "routes.txt",
                "route_id,route_type",
                IntStream.range(0, lines()).mapToObj(line -> line + ",3"));
        write(
                folder,
                "trips.txt",
                "route_id,service_id,trip_id,direction_id",
                trips().map(trip -> trip.line + ",s," + trip.id() + "," + trip.direction));
        write(
                folder,
                "stop_times.txt",
                "trip_id,departure_time,stop_id,stop_sequence",
                trips().flatMap(trip -> IntStream.range(0, LENGTH).mapToObj(halt -> {
                    int time = trip.start + halt * BETWEEN_STOPS;
                    return trip.id() + "," + time / 3600
                            + LocalTime.ofSecondOfDay(time % 3600).toString().substring(2, 5) + ":00,"
                            + stop(trip, halt) + "," + halt;
                })));
    }

    /** Each vehicle that is under way or about to start is late, with a time for each stop that lies ahead. {@code delays} has the seconds for a number that stands for the vehicle. */
    FeedMessage live(IntUnaryOperator delays) {
        FeedMessage.Builder message = FeedMessage.newBuilder();
        message.getHeaderBuilder().setGtfsRealtimeVersion("2.0");
        trips().filter(trip -> trip.start < MIDDAY + HEADWAY && trip.start + LENGTH * BETWEEN_STOPS > MIDDAY)
                .forEach(trip -> {
                    TripUpdate.Builder update =
                            message.addEntityBuilder().setId(trip.id()).getTripUpdateBuilder();
                    int delay = delays.applyAsInt(Math.floorMod((trip.id().hashCode() * 31L) >> 3, 1000));
                    update.getTripBuilder().setTripId(trip.id()).setStartDate("20250602");
                    for (int halt = Math.max(0, (MIDDAY - trip.start) / BETWEEN_STOPS); halt < LENGTH; halt++) {
                        var event = TripUpdate.StopTimeEvent.newBuilder()
                                .setTime(MIDNIGHT + trip.start + (long) halt * BETWEEN_STOPS + delay);
                        update.addStopTimeUpdateBuilder()
                                .setStopSequence(halt)
                                .setStopId(stop(trip, halt))
                                .setArrival(event)
                                .setDeparture(event);
                    }
                });
        return message.build();
    }

    private int lines() {
        return 2 * stops / LENGTH;
    }

    private Stream<Trip> trips() {
        return IntStream.range(0, 2 * lines())
                .boxed()
                .flatMap(way -> IntStream.iterate(
                                FIRST + way % 15 * 60, start -> start < 24 * 3600, start -> start + HEADWAY)
                        .mapToObj(start -> new Trip(way / 2, way % 2, start)));
    }

    /** One half of the lines run along the stops' numbers, and the other half across them. */
    private String stop(Trip trip, int halt) {
        int place = trip.direction == 0 ? halt : LENGTH - 1 - halt;
        int along = lines() / 2;
        return stop(trip.line < along ? trip.line * LENGTH + place : place * along + trip.line - along);
    }

    private static void write(Path folder, String file, String header, Stream<String> rows) throws IOException {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(folder.resolve(file)))) {
            Stream.concat(Stream.of(header), rows).forEach(out::println);
        }
    }
}
