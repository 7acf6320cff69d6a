package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.source.Board;
import io.github.camelserial.timetable.testkit.Protobuf;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Makes up what vehicles truly do, tells of it in the many ways that feeds do, and expects the truth on each platform's
 * sign. The expected rows come from the vehicles, and never from the message.
 */
class LiveModelTest extends TimetableTestSupport {

    private static final int ROUNDS = Integer.getInteger("model.rounds", 150);
    private static final List<String> ENDS = List.of("A", "B", "Y", "Z");
    private static final Map<String, String> NAMES = Map.of("A", "Alder", "B", "Birch", "Y", "Yew", "Z", "Zinnia");

    private final Random random = new Random(Long.getLong("model.seed", 1));

    /** A trip with its stops and times, in minutes of the day. It calls at Mill once or twice, never last. */
    private record Planned(String id, List<String> stops, List<Integer> times) {}

    private List<Planned> plan() {
        List<Planned> trips = new ArrayList<>();
        for (int number = 0; number < 24; number++) {
            List<String> stops = new ArrayList<>(ENDS);
            Collections.shuffle(stops, random);
            String platform = "P" + (1 + random.nextInt(2));
            stops.add(random.nextInt(2), platform);
            if (random.nextInt(4) == 0) {
                stops.add(3, platform);
            }
            int start = 7 * 60 + 20 + 3 * number;
            Planned trip = new Planned(
                    "v" + number,
                    stops,
                    IntStream.range(0, stops.size())
                            .mapToObj(i -> start + 15 * i)
                            .toList());
            trip(
                    trip.id,
                    "r1",
                    "",
                    IntStream.range(0, stops.size())
                            .mapToObj(i -> stops.get(i) + " " + clock(trip.times.get(i)))
                            .collect(Collectors.joining(", ")));
            trips.add(trip);
        }
        List.of("t1", "t2").forEach(id -> trip(id, "r9", "", "A 08:00, B 08:10"));
        return trips;
    }

    @Test
    void eachSignShowsWhatTheVehiclesDo() throws Exception {
        List<Planned> trips = plan();
        Path file = Files.write(folder.resolve("live.pb"), Protobuf.message("08:00", ""));
        String options = "skipRules=doubledTrips&rows=99&pollInterval=1h&realtime=" + file + "&stop=";
        try (Board board =
                camel.getEndpoint(uri(options + "S"), TimetableEndpoint.class).open()) {
            for (int round = 0; round < ROUNDS; round++) {
                int minute = 7 * 60 + 30 + random.nextInt(60);
                now = at(clock(minute));
                Map<String, List<String>> truth = Map.of("P1", new ArrayList<>(), "P2", new ArrayList<>());
                List<String> entities = new ArrayList<>();
                trips.forEach(trip -> entities.addAll(drive(trip, minute, truth)));
                Collections.shuffle(entities, random);
                Files.write(file, Protobuf.message(clock(minute), String.join(";", entities)));
                board.refresh();

                for (String platform : truth.keySet()) {
                    List<Departure> rows = departures(ask(uri(options + platform)));
                    assertThat(rows).isSortedAccordingTo(Comparator.comparing(Departure::leaves));
                    assertThat(rows.stream()
                                    .filter(row -> row.time().getDayOfMonth() == 12)
                                    .map(row ->
                                            row.tripId() + " " + row.leaves().toLocalTime() + " "
                                                    + (row.cancelled() ? "cancelled" : row.destination())))
                            .as("round %d, %s at %s, after%n%s", round, platform, now, String.join("\n", entities))
                            .containsExactlyInAnyOrderElementsOf(truth.get(platform));
                }
            }
        }
    }

    /** What a vehicle does at one stop. */
    private record Stay(int index, String planned, String where, int time, int delay, boolean skipped) {}

    /** Decides what becomes of a trip, adds its rows to the truth, and returns what a feed says of it. */
    private List<String> drive(Planned trip, int minute, Map<String, List<String>> truth) {
        String fate = pick("silent", "CANCELED", "DELETED", "runs", "runs", "runs", "short", "moved", "skips");
        boolean turnsShort =
                fate.equals("short") && !trip.stops.get(trip.stops.size() - 2).startsWith("P");
        int last = trip.stops.size() - (turnsShort ? 2 : 1);
        List<Stay> stays = stays(trip, fate, last);
        for (Stay stay : stays) {
            if (truth.containsKey(stay.where) && stay.time >= minute && !fate.equals("DELETED")) {
                String end = stay.skipped || fate.equals("CANCELED") ? "cancelled" : NAMES.get(trip.stops.get(last));
                truth.get(stay.where).add(trip.id + " " + clock(stay.time) + " " + end);
            }
        }
        boolean dropsPast = random.nextBoolean();
        stays.removeIf(stay -> dropsPast && stay.time < minute && stay.index != last);
        return fate.equals("silent")
                ? List.of()
                : Collections.nCopies(random.nextInt(10) == 0 ? 2 : 1, update(trip, fate, stays));
    }

    private List<Stay> stays(Planned trip, String fate, int last) {
        boolean measured = !fate.matches("silent|[A-Z]+");
        int delay = measured ? random.nextInt(-2, 6) : 0;
        List<Stay> stays = new ArrayList<>();
        for (int i = 0; i < trip.stops.size(); i++) {
            String stop = trip.stops.get(i);
            boolean atMill = stop.startsWith("P");
            boolean skipped = i > last || (atMill && fate.equals("skips"));
            String where = atMill && fate.equals("moved") ? "P" + (3 - Integer.parseInt(stop.substring(1))) : stop;
            stays.add(new Stay(i, stop, where, trip.times.get(i) + (skipped ? 0 : delay), delay, skipped));
            delay += measured && !atMill ? random.nextInt(0, 3) : 0;
        }
        return stays;
    }

    private String update(Planned trip, String fate, List<Stay> stays) {
        String naming = pick("sequence", "id", "both", "shifted");
        boolean absolute = random.nextBoolean();
        String start = " start_time:" + clock(trip.times.get(0)) + ":00";
        StringBuilder text = new StringBuilder("update{trip{")
                .append(pick("trip_id:" + trip.id, "trip_id:" + trip.id + start, "route_id:r1 direction_id:0" + start))
                .append(pick("", " start_date:20250312"))
                .append(fate.matches("[A-Z]+") ? " is:" + fate + "}" : "}");
        for (Stay stay : stays) {
            String event = absolute ? "{time:" + clock(stay.time) + "}" : "{delay:" + stay.delay * 60 + "}";
            text.append(' ')
                    .append(stopTime(naming, stay.index, stay.planned, stay.where))
                    .append(stay.skipped ? " is:SKIPPED}" : pick(" arrival", " departure") + event + "}");
        }
        return text + "}";
    }

    private String stopTime(String naming, int index, String planned, String where) {
        if (naming.equals("sequence")) {
            return "stop{sequence:" + (index + 1) + (where.equals(planned) ? "" : " changes{assigned:" + where + "}");
        }
        return "stop{id:" + where
                + (naming.equals("id") ? "" : " sequence:" + (naming.equals("both") ? index + 1 : index));
    }

    /** Messages of any fields with any values: none may throw, hang, or put a control character into a cell. */
    @Test
    void noMessageBreaksTheBoard() throws Exception {
        trip("t3", "r1", "", "P1 07:40, B, P1 08:10, Z");
        feed.add("frequencies.txt", "trip_id,start_time,end_time,headway_secs", "t2,08:10:00,08:30:00,600");
        Path file = Files.write(folder.resolve("live.pb"), Protobuf.message("08:00", ""));
        String uri = uri("stop=S&cells=line,destination,via,delay&widths=2,9,5,3&pollInterval=1h&realtime=" + file);
        try (Board board = camel.getEndpoint(uri, TimetableEndpoint.class).open()) {
            for (int round = 0; round < ROUNDS * 4; round++) {
                byte[] message = Protobuf.message(
                        "08:00",
                        Stream.generate(() -> anything("entity")).limit(8).collect(Collectors.joining(";")));
                if (round % 4 == 0) {
                    message[random.nextInt(message.length)] = (byte) random.nextInt();
                }
                Files.write(file, message);
                board.refresh();

                assertThat(ask(uri).getBody(String.class).lines())
                        .hasSizeBetween(1, 6)
                        .allMatch(row -> row.matches("\\P{Cc}{0,2}\t\\P{Cc}{0,9}\t\\P{Cc}{0,5}\t.{0,3}"));
            }
        }
    }

    private String anything(String holder) {
        StringBuilder text = new StringBuilder();
        for (String field : Protobuf.fieldsOf(holder)) {
            for (int count = Integer.parseInt(
                            field.equals("is_deleted")
                                    ? "0"
                                    : pick("0", "1", "1", field.matches("stop|change|instead") ? "4" : "0"));
                    count > 0;
                    count--) {
                if (!Protobuf.fieldsOf(field).isEmpty() || field.equals("vehicle")) {
                    text.append(field).append('{').append(anything(field)).append("} ");
                } else {
                    text.append(field)
                            .append(":'")
                            .append(Protobuf.isString(holder, field) ? anyText(field) : anyNumber(field))
                            .append("' ");
                }
            }
        }
        return text.toString();
    }

    private String anyText(String field) {
        if (field.contains("date")) {
            return pick("20250312", "20250312", "20250312", "20250311", "00000000", "99991231", "");
        } else if (field.contains("time")) {
            return pick("08:00:00", "08:10:00", "08:13:00", "999:00:00", "8", "");
        }
        return field.equals("trip_id")
                ? pick("t1", "t2", "t3", "t9", "t1x", "")
                : pick("P1", "P2", "S", "A", "B", "Z", "t1", "t3", "r1", "", "a\t\u001b😀😀😀😀😀😀😀😀😀😀");
    }

    private String anyNumber(String field) {
        return field.matches("time|scheduled|timestamp|start|end")
                ? pick("08:05", "08:15", "08:30", "07:00", "0", "1", "-1", String.valueOf(Long.MAX_VALUE))
                : pick("0", "0", "1", "2", "3", "4", "5", "6", "8", "300", "-1", "-2147483648", "2147483647");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String clock(int minute) {
        return LocalTime.MIDNIGHT.plusMinutes(minute).toString();
    }
}
