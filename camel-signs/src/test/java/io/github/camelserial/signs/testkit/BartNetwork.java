package io.github.camelserial.signs.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.timetable.testkit.PublicFeeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A sign at each of BART's 48 stations, behind two serial servers. Skips the test if that feed is absent. */
public final class BartNetwork implements AutoCloseable {
    /** A time within the feed's dates. */
    public static final String AT = "2019-08-07T10:45";

    /** The stations of the line Orange, which come first. */
    private static final List<String> ORANGE =
            List.of("12TH 19TH ASHB BAYF COLS DBRK DELN FRMT FTVL HAYW LAKE MCAR NBRK PLZA RICH SANL SHAY UCTY WARM"
                    .split(" "));

    private static final List<String> OTHERS = List.of(
            ("16TH 24TH ANTC BALB CAST CIVC COLM CONC DALY DUBL EMBR GLEN LAFY MLBR MONT NCON OAKL ORIN PCTR PHIL PITT POWL ROCK SBRN SFIA SSAN WCRK WDUB WOAK")
                    .split(" "));

    private final Path feed = PublicFeeds.file("bart.zip");
    private final Wire orange = new Wire(ORANGE.size());
    private final Wire others = new Wire(OTHERS.size());

    /** Writes the network's file into that folder. */
    public Path write(Path folder) throws IOException {
        Files.writeString(
                folder.resolve("bart.csv"),
                "id,port,address,stop,rows\n" + rows(ORANGE, orange) + rows(OTHERS, others));
        return Files.writeString(
                folder.resolve("bart.yaml"), "version: 1\nsigns: bart.csv\nstate: state\ngtfs: " + feed);
    }

    /** Asserts that the signs of the line Orange show that text, and all others their departures. Null is for none. */
    public void assertOrangeShows(String text) {
        for (Wire wire : List.of(orange, others)) {
            for (int address = 1; address <= (wire == orange ? ORANGE : OTHERS).size(); address++) {
                assertThat(wire.screen(address))
                        .matches(wire == orange && text != null ? Pattern.quote(text) : ".* \\d\\d:\\d\\d");
            }
        }
    }

    private static String rows(List<String> stops, Wire wire) {
        return IntStream.range(0, stops.size())
                .mapToObj(i -> "%s,%s,%d,%1$s,4\n".formatted(stops.get(i), wire.port(), i + 1))
                .collect(Collectors.joining());
    }

    @Override
    public void close() {
        orange.close();
        others.close();
    }
}
