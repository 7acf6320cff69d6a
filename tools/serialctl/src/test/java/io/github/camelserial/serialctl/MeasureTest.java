package io.github.camelserial.serialctl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.gcu.protocol.CodePage;
import io.github.camelserial.gcu.protocol.Layout;
import io.github.camelserial.gcu.protocol.Restarted;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.PlacedText;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasureTest {

    private static final String SIGN = "gcu:b?address=1";

    private final Map<String, Integer> widths = new LinkedHashMap<>();

    private SimulatedSign sign(int lines, boolean answers, int widest) {
        Random random = new Random(widest);
        CodePage.USUAL
                .decode(Bytes.of(IntStream.rangeClosed(32, 255)
                        .filter(code -> code != 127)
                        .toArray()))
                .chars()
                .forEach(c -> widths.put(Character.toString(c), 1 + random.nextInt(widest)));
        SimulatedSign sign = new SimulatedSign(1, lines, 192, new Mis1SignLink(127, answers));
        sign.setFont(Font.of(6, widths));
        return sign;
    }

    private static String[] measure(Cabinet cabinet, String uri, String... more) {
        return Stream.concat(
                        Stream.of("measure", uri, "--bus", "b=" + cabinet.port() + "?baudRate=921600&settle=0"),
                        Stream.of(more))
                .toArray(String[]::new);
    }

    private static void show(Cabinet cabinet, String uri, String text) {
        assertThat(Run.of("", "send", uri, text, "--bus", "b=" + cabinet.port() + "?settle=0")
                        .exitCode())
                .isZero();
    }

    private static Map<String, Integer> measured(Run run) {
        assertThat(run.exitCode()).as(run.err.toString()).isZero();
        Map<String, Integer> measured = new LinkedHashMap<>();
        ((Map<?, ?>) ((Map<?, ?>) Json.parse(run.out.toString())).get("widths"))
                .forEach((character, width) -> measured.put((String) character, ((Number) width).intValue()));
        return measured;
    }

    @Test
    void everyWidthIsExactAndTheSignStaysAsItWas() {
        SimulatedSign sign = sign(4, true, 30);
        try (Cabinet cabinet = new Cabinet(sign)) {
            show(cabinet, SIGN + "&page=9", "In view");
            sign.report(new Restarted(new Layout(1, 1, 192, 4, 0, 0), Duration.ZERO));
            Set<List<String>> everShown = ConcurrentHashMap.newKeySet();
            sign.observe(command -> everShown.add(sign.shown()));

            Run run = Run.of("", measure(cabinet, SIGN + "&hostTimeout=1m&timeout=2s"));

            assertThat(measured(run)).isEqualTo(widths).hasSize(223);
            assertThat(run.err.toString()).contains("page 8", "All 223 characters");
            assertThat(everShown).containsExactly(List.of("In view", "", "", ""));
            assertThat(sign.page(8)).containsOnly("");
            assertThat(sign.hostTimeout()).isZero();
        }
    }

    @Test
    void lostAnswersChangeNoWidth() {
        try (Cabinet cabinet = new Cabinet(sign(4, true, 14))) {
            AtomicInteger frames = new AtomicInteger();
            cabinet.answers = frame -> frames.incrementAndGet() % 11 == 0 ? Bytes.EMPTY : frame;
            cabinet.requests = frame ->
                    frame.length() < 6 && frames.get() % 17 == 3 && frames.incrementAndGet() > 0 ? Bytes.EMPTY : frame;

            Run run = Run.of(
                    "", measure(cabinet, SIGN + "&timeout=100ms&retries=5", "--characters", "0123456789abcdefWü"));

            assertThat(widths).containsAllEntriesOf(measured(run));
            assertThat(measured(run)).hasSize(18);
        }
    }

    @Test
    void aSignThatNeverAnswersIsReadOffRulers() throws IOException {
        SimulatedSign sign = sign(3, false, 12);
        try (Cabinet cabinet = new Cabinet(sign);
                PipedOutputStream keyboard = new PipedOutputStream()) {
            show(cabinet, SIGN + "&acknowledge=false", "Before");
            Run run = new Run(
                    new PipedInputStream(keyboard), measure(cabinet, SIGN + "&timeout=50ms", "--characters", "Wia0"));
            keyboard.write("y\ny\n3\n".getBytes(UTF_8));
            keyboard.flush();
            for (String pair : List.of("Wi", "a0")) {
                await().ignoreExceptions()
                        .until(() -> mark(sign, 2, pair.substring(1)) != null
                                && sign.fields(9, 0).size() == 15);
                keyboard.write(
                        ("x\n" + mark(sign, 1, pair.substring(0, 1)) + " " + mark(sign, 2, pair.substring(1)) + "\n")
                                .getBytes(UTF_8));
                keyboard.flush();
            }

            Map<String, Integer> measured = measured(run);
            assertThat(measured)
                    .containsAllEntriesOf(Stream.of("W", "i", "a", "0").collect(Collectors.toMap(c -> c, widths::get)));
            assertThat(measured).containsEntry("ä", widths.get("a"));
            await().untilAsserted(() -> assertThat(sign.shown()).containsExactly("Before", "", ""));
        }
    }

    /** What somebody who stands at the sign reads above the bar of that line. */
    private static String mark(SimulatedSign sign, int line, String character) {
        List<PlacedText> picture = sign.picture();
        String row = picture.stream()
                .filter(text -> text.line() == line)
                .findFirst()
                .orElseThrow()
                .text()
                .plain();
        assertThat(row).startsWith(character);
        int bar = sign.font().width(row.substring(0, row.indexOf('|')));
        return picture.stream()
                .filter(text -> text.line() == 0 && text.column() == bar)
                .findFirst()
                .orElseThrow()
                .text()
                .plain();
    }

    @Test
    void aNamedPageThatHoldsTextIsNotErasedUnasked() {
        SimulatedSign sign = sign(3, true, 12);
        try (Cabinet cabinet = new Cabinet(sign)) {
            show(cabinet, SIGN, "Live");

            assertThat(Run.of("", measure(cabinet, SIGN + "&page=0")).err.toString())
                    .contains("page 0 holds text");
            assertThat(sign.shown()).startsWith("Live");
            assertThat(Run.of("", measure(cabinet, SIGN + "&page=1", "--characters", "W"))
                            .out
                            .toString())
                    .contains("\"default\":" + widths.get("0") + ",");
        }
    }

    @Test
    void nothingIsShownWithoutPermission() {
        try (Cabinet cabinet = new Cabinet(sign(3, false, 12))) {
            Run run = Run.of("n\n", measure(cabinet, SIGN + "&acknowledge=false"));

            assertThat(run.exitCode()).isNotZero();
            assertThat(run.out.toString()).isEmpty();
            assertThat(cabinet.heard).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"meandr:b?address=1, has no font", "gcu:b?address=all&broadcastAddress=127, one sign", "gcu:b, address"
    })
    void whatCannotBeMeasuredIsRefused(String uri, String cause) {
        Run run = Run.of("", "measure", uri, "--bus", "b=sim:");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).contains(cause);
    }
}
