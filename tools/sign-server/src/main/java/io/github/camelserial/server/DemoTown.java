package io.github.camelserial.server;

import io.github.camelserial.board.DemoDelays;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.signs.notice.Notice;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.util.FileUtil;

/** A made-up town as files in a temporary folder: three lines round the clock, and a sign for each direction at each stop. */
final class DemoTown implements Closeable {
    private static final List<Line> LINES = List.of(
            new Line("2", 240, "Old Harbour", "Fish Market", "Market Square", "Town Hall", "Library", "University"),
            new Line(
                    "14",
                    360,
                    "Mühlenbrücke",
                    "Tannery Lane",
                    "Market Square",
                    "Central Station",
                    "Hospital",
                    "Botanical Garden"),
            new Line("X7", 480, "Airport", "Trade Fair", "Central Station", "Town Hall", "Stadium", "Théâtre"));

    private static final int MINUTES_BETWEEN_STOPS = 3;

    private final Path folder = Files.createTempDirectory("sign-server");

    private record Line(String name, int headway, List<String> stops) {
        Line(String name, int headway, String... stops) {
            this(name, headway, List.of(stops));
        }

        List<String> way(int direction) {
            return IntStream.range(0, stops.size())
                    .mapToObj(at -> stops.get(direction == 0 ? at : stops.size() - 1 - at))
                    .toList();
        }
    }

    DemoTown() throws IOException {

        // An offset and not a zone: where the clocks change, a 24-hour service has an hour missing or doubled.
        write(
                "agency.txt",
                "agency_timezone",
                Stream.of(OffsetDateTime.now(ZoneId.systemDefault()).getOffset().getId()));
        write(
                "calendar.txt",
                "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date",
                Stream.of("daily,1,1,1,1,1,1,1,20000101,20991231"));
        write(
                "stops.txt",
                "stop_id,stop_name",
                LINES.stream().flatMap(line -> line.stops.stream()).distinct().map(stop -> stop + "," + stop));
        write("routes.txt", "route_id,route_short_name", LINES.stream().map(line -> line.name + "," + line.name));
        write(
                "trips.txt",
                "route_id,service_id,trip_id,direction_id",
                trips((line, way) -> Stream.of(line.name + ",daily," + line.name + "-" + way + "," + way)));
        write(
                "frequencies.txt",
                "trip_id,start_time,end_time,headway_secs",
                trips((line, way) -> Stream.of(line.name + "-" + way + ",00:00:00,24:00:00," + line.headway)));
        write(
                "stop_times.txt",
                "trip_id,departure_time,stop_id,stop_sequence",
                trips((line, way) -> IntStream.range(0, line.stops.size())
                        .mapToObj(at -> line.name + "-" + way + "," + LocalTime.of(0, at * MINUTES_BETWEEN_STOPS)
                                + ":00," + line.way(way).get(at) + "," + at)));
        Files.write(
                folder.resolve("delays.pb"),
                DemoDelays.message(
                        List.of(new DemoDelays.Late("14-0", 0, 360, 180), new DemoDelays.Late("X7-1", 0, 480, 300))));
        try (InputStream font = Objects.requireNonNull(DemoDelays.class.getResourceAsStream("demo-font.json"))) {
            Files.copy(font, folder.resolve("font.json"));
        }
        writeSigns();
        Files.writeString(file(), """
                version: 1
                gtfs: gtfs
                realtime: delays.pb
                state: state
                buses: {tram: "sim:", city: "sim:", express: "sim:"}
                models:
                  platform: {rows: 4, width: 192, font: font.json, cells: [line, destination, delay, minutes]}
                  shelter: {rows: 2, width: 144, font: font.json, cells: [line, destination, minutes]}
                signs: signs.csv
                """);
    }

    Path file() {
        return folder.resolve("network.yaml");
    }

    /** Posts a notice, and cuts one sign's power. */
    void play(CamelContext camel) throws IOException {
        try (ProducerTemplate template = camel.createProducerTemplate()) {
            template.sendBody(
                    Server.NETWORK,
                    new Notice(
                            "lift",
                            "stop:\"Central Station\"",
                            List.of("Lift out of order", "Aufzug außer Betrieb"),
                            Notice.USUAL_LAYER,
                            Notice.Area.LAST_LINE,
                            null,
                            null,
                            null,
                            null,
                            null));
        }
        SerialBusComponent.of(camel)
                .simulation("tram")
                .device("gcu 4", SimulatedDevice.class)
                .powerOff();
    }

    @Override
    public void close() {
        FileUtil.removeDir(folder.toFile());
    }

    private void writeSigns() throws IOException {
        List<String> rows = new ArrayList<>(List.of("id;name;bus;address;model;stop;lines;direction;tags"));
        for (Line line : LINES) {
            String bus = List.of("tram", "city", "express").get(LINES.indexOf(line));
            int address = 0;
            for (int way = 0; way < 2; way++) {
                List<String> stops = line.way(way);
                for (String stop : stops.subList(0, stops.size() - 1)) {
                    boolean centre = LINES.stream()
                                    .filter(other -> other.stops.contains(stop))
                                    .count()
                            > 1;
                    rows.add(String.join(
                            ";",
                            bus + "-" + ++address,
                            stop + ", " + line.name + " to " + stops.get(stops.size() - 1),
                            bus,
                            "" + address,
                            centre ? "platform" : "shelter",
                            stop,
                            line.name,
                            "" + way,
                            centre ? "centre" : "outskirts"));
                }
            }
        }
        Files.write(folder.resolve("signs.csv"), rows);
    }

    private static Stream<String> trips(BiFunction<Line, Integer, Stream<String>> rows) {
        return LINES.stream().flatMap(line -> Stream.of(0, 1).flatMap(way -> rows.apply(line, way)));
    }

    private void write(String name, String header, Stream<String> rows) throws IOException {
        Files.write(
                Files.createDirectories(folder.resolve("gtfs")).resolve(name),
                Stream.concat(Stream.of(header), rows).toList());
    }
}
