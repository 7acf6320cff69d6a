package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.protocol.Din;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import io.github.camelserial.meandr.protocol.Dialect;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyIT {

    @TempDir
    Path folder;

    private Run run;

    private static SimulatedSign sign(String link, int address) {
        SignLink side = switch (link) {
            case "mis1" -> new Mis1SignLink();
            case "one-way" -> new Mis1SignLink(null, false);
            default -> SignLink.din(Din.valueOf(link.substring(4).toUpperCase(Locale.ROOT)));
        };
        return new SimulatedSign(address, 4, 192, side);
    }

    private String[] arguments(String device, Cabinet cabinet, String... more) {
        List<String> arguments =
                new ArrayList<>(List.of("survey", device, "--bus=b=" + cabinet.port(), "--out=" + folder.resolve("s")));
        arguments.addAll(List.of(more));
        if (arguments.stream().noneMatch(argument -> argument.startsWith("--timeout"))) {
            arguments.add("--timeout=400ms");
        }
        return arguments.toArray(String[]::new);
    }

    private void survey(String device, Cabinet cabinet, String... more) {
        run = Run.of("", arguments(device, cabinet, more));
    }

    /** The lines under a heading of the report. */
    private List<String> section(String title) {
        return run.lines().stream()
                .dropWhile(line -> !line.startsWith(title))
                .skip(1)
                .takeWhile(line -> !line.isEmpty())
                .map(String::strip)
                .toList();
    }

    /** The port's options and the endpoint, after a text has gone through them. A busy machine may add times. */
    private List<String> result() {
        assertThat(run.exitCode()).as("%s%s", run.err, run.out).isZero();
        List<String> lines = section("This bus");
        String uri = lines.get(1);
        String body = uri.startsWith("keypad") ? "{\"operation\":\"scan\"}" : "\"12\"";
        Run send = Run.of(body, "send", uri, "--lines", "--bus=" + lines.get(0).substring("serialbus.".length()));
        assertThat(send.exitCode()).as("%s%s", send.out, send.err).isZero();
        assertThat(section("Texts fit"))
                .isEqualTo(
                        uri.startsWith("gcu")
                                ? List.of("serialctl measure '" + uri + "' --bus '"
                                        + lines.get(0).substring("serialbus.".length()) + "' > font.json")
                                : List.of());
        return List.of(lines.get(0).replaceFirst("[^?]*\\??", ""), uri.replaceFirst("[?&]timeout=\\w+", ""));
    }

    private List<String> contradicted() {
        return section("Contradicted").stream()
                .filter(line -> !line.startsWith("Answers begin"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "mis1, 2, gcu:b?address=2&link=mis1",
        "din-d, 3, gcu:b?address=3&link=din-d",
        "din-c, 1, gcu:b?link=din-c",
        "din-a, 1, gcu:b?link=din-a"
    })
    void findsEachLinkWithCommandsThatChangeNothing(String link, int address, String uri) throws IOException {
        try (Cabinet cabinet = new Cabinet(sign(link, address))) {
            survey("gcu", cabinet, "--address=1-3");

            assertThat(Run.of(
                                    "",
                                    "decode",
                                    "gcu?link=" + link,
                                    folder.resolve("s.capture").toString())
                            .lines())
                    .map(line -> (Map<?, ?>) Json.parse(line))
                    .filteredOn(row -> "host".equals(row.get("from")) && row.containsKey("content"))
                    .map(row -> (Object) row.get("telegram"))
                    .contains("readConfiguration")
                    .isSubsetOf("keepAlive", "readConfiguration", "readText");
            assertThat(folder.resolve("s.txt")).hasContent(run.out.toString());
            assertThat(section("Confirmed")).anyMatch(line -> line.startsWith("Telegram 3C"));
            assertThat(section("Left open")).anyMatch(line -> line.contains("it reports 4"));
            assertThat(contradicted()).hasSize(link.equals("mis1") ? 0 : 1);
            assertThat(result()).containsExactly("", uri);
        }
    }

    @Test
    void goesOnToTheUnlikelyAddresses() {
        try (Cabinet cabinet = new Cabinet(new SimulatedDisplay(12, 3, Dialect.EXAMPLES))) {
            survey("meandr", cabinet);
            assertThat(run.err.toString()).contains("Trying the other addresses: 245 to try");
            assertThat(contradicted()).isEmpty();
            assertThat(result()).containsExactly("", "meandr:b?address=12");
        }
    }

    @Test
    void findsAnotherSpeedAndParityAndARecorderAtTheHostsAddress() {
        SimulatedRecorder recorder = new SimulatedRecorder(0);
        try (Cabinet cabinet = new Cabinet(recorder, PortKind.RFC2217, LineSettings.of(19_200, "8N1"))) {
            survey("linax", cabinet, "--address=0");
            assertThat(cabinet.heard).as("no write").noneMatch(request -> request.get(0) == 0x68);
            assertThat(contradicted()).singleElement().asString().contains("19200 8N1");
            assertThat(section("Confirmed")).hasSizeGreaterThan(7);
            assertThat(result()).containsExactly("baudRate=19200&format=8N1", "linax:b?address=0&hostAddress=1");
        }
    }

    @ParameterizedTest
    @CsvSource({"PTY", "LISTEN"})
    void noticesAnEcho(PortKind kind) {
        try (Cabinet cabinet = new Cabinet(new SimulatedKeypad(2), kind, null)) {
            cabinet.echo = true;
            survey("keypad", cabinet);
            assertThat(result().get(0)).endsWith("echo=true");
        }
    }

    @Test
    void noticesALateGreetingAndTakesItForNoAnswer() {
        try (Cabinet cabinet = new Cabinet(sign("mis1", 2))) {
            cabinet.greet("Welcome\u0006", Duration.ofMillis(400));
            survey("gcu", cabinet, "--address=1-2", "--timeout=3s");
            assertThat(section("Noticed")).singleElement().asString().contains("Welcome");
            assertThat(result())
                    .satisfiesExactly(
                            port -> assertThat(port).startsWith("settle="),
                            uri -> assertThat(uri).contains("address=2"));
        }
    }

    @Test
    void givesASlowAnswerToTheAddressThatCausedIt() {
        try (Cabinet cabinet = new Cabinet(sign("mis1", 2))) {
            cabinet.delay = Duration.ofMillis(400);
            survey("gcu?link=mis1", cabinet, "--address=1-6", "--timeout=2s");
            assertThat(section("Contradicted")).singleElement().asString().startsWith("Answers begin within 300 ms");
            assertThat(section("This bus").get(1)).matches("gcu:b\\?address=2&link=mis1&timeout=\\d{3,4}ms");
        }
    }

    @Test
    void findsASignThatExpectsAGroupByte() {
        SimulatedSign sign = sign("mis1", 1);
        sign.expectGroup(16);
        try (Cabinet cabinet = new Cabinet(sign)) {
            survey("gcu", cabinet);
            assertThat(result().get(1)).endsWith("group=16");
        }
    }

    @Test
    void makesTheParityItselfBehindAServerWithout() {
        try (Cabinet cabinet = new Cabinet(sign("din-c", 1))) {
            cabinet.requests = bytes -> bytes.toList().stream().allMatch(value -> Integer.bitCount(value) % 2 == 0)
                    ? Bytes.of(bytes.toList().stream()
                            .mapToInt(value -> value & 0x7F)
                            .toArray())
                    : Bytes.EMPTY;
            cabinet.answers = bytes -> Bytes.of(bytes.toList().stream()
                    .mapToInt(value -> value | Integer.bitCount(value) % 2 << 7)
                    .toArray());
            survey("gcu?link=din-c", cabinet);
            assertThat(result()).containsExactly("softParity=true", "gcu:b?link=din-c");
        }
    }

    @Test
    void reportsASignWhoseOwnFramesHaveAnotherCheck() {
        try (Cabinet cabinet = new Cabinet(sign("mis1", 1))) {
            cabinet.answers = frame -> frame.length() == 1
                    ? frame
                    : frame.slice(0, frame.length() - 1).concat(Bytes.of(0x55));
            survey("gcu", cabinet);
            assertThat(contradicted())
                    .singleElement()
                    .asString()
                    .startsWith("The sign's own frames use the host's check");
            assertThat(result().get(1)).endsWith("acknowledge=false");
        }
    }

    @Test
    void reportsASignThatAnswersNoPoll() {
        try (Cabinet cabinet = new Cabinet(sign("mis1", 1))) {
            cabinet.requests = request -> request.length() == 3 ? Bytes.EMPTY : request;
            survey("gcu", cabinet);
            assertThat(contradicted()).singleElement().asString().startsWith("The sign answers polls");
            assertThat(result().get(1)).endsWith("acknowledge=false");
        }
    }

    @Test
    void reportsARecorderThatDoesNotReadWithFunction15() {
        try (Cabinet cabinet = new Cabinet(new SimulatedRecorder(1))) {
            cabinet.requests = request -> request.get(0) == 0xA2 ? Bytes.EMPTY : request;
            survey("linax", cabinet);
            assertThat(contradicted()).singleElement().asString().startsWith("Function 15 reads");
            assertThat(section("Left open")).anyMatch(line -> line.startsWith("The status field"));
        }
    }

    @Test
    void reportsKeypadModulesThatAnswerSlowly() {
        try (Cabinet cabinet = new Cabinet(new SimulatedKeypad(2))) {
            cabinet.answers = frame -> {
                boolean second = frame.toLatin1().startsWith("ACK01");
                cabinet.later(second ? frame : Bytes.EMPTY, Duration.ofMillis(450));
                return second ? Bytes.EMPTY : frame;
            };
            survey("keypad", cabinet);
            assertThat(contradicted()).singleElement().asString().startsWith("Modules answer within 150 ms");
            assertThat(result().get(1)).contains("ackWindow=");
        }
    }

    @Test
    void writesNothingUnaskedAndSaysThatNothingWasFound() {
        SimulatedSign sign = sign("one-way", 2);
        try (Cabinet cabinet = new Cabinet(sign)) {
            survey("gcu?link=mis1", cabinet, "--address=1-2");
            assertThat(run.exitCode()).isOne();
            assertThat(run.err.toString()).contains("May I write");
            assertThat(run.lines()).startsWith("No device was found:");
            assertThat(section("Noticed")).singleElement().asString().startsWith("No test numbers");
            assertThat(String.join("", sign.shown())).isBlank();
        }
    }

    /** Plays the user, who agrees and then looks at the device. */
    private void surveyByEye(String device, Cabinet cabinet, Supplier<String> shown, String... more)
            throws IOException {
        try (PipedOutputStream keyboard = new PipedOutputStream()) {
            run = new Run(new PipedInputStream(keyboard), arguments(device, cabinet, more));
            answer(keyboard, "May I write", () -> "y");
            answer(
                    keyboard,
                    "Which number",
                    () -> device.equals("gtd") ? "n" : await().until(shown::get, text -> text.matches("\\d{3}")));
            answer(
                    keyboard,
                    "Does it show 993",
                    () -> await().until(shown::get, "993"::equals).isEmpty() ? "n" : "y");
            run.exitCode();
        }
    }

    private void answer(PipedOutputStream keyboard, String question, Supplier<String> answer) throws IOException {
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(run.err.toString()).contains(question));
        keyboard.write((answer.get() + "\n").getBytes(StandardCharsets.UTF_8));
        keyboard.flush();
    }

    @Test
    void findsASignThatNeverAnswersByTheNumberThatItShows() throws IOException {
        SimulatedSign sign = sign("one-way", 2);
        try (Cabinet cabinet = new Cabinet(sign)) {
            surveyByEye(
                    "gcu?link=mis1",
                    cabinet,
                    () -> String.join("", sign.shown()).strip(),
                    "--address=1-3");
            assertThat(contradicted()).hasSize(2);
            assertThat(result()).containsExactly("", "gcu:b?address=2&acknowledge=false&link=mis1");
        }
    }

    @Test
    void findsTheSpeedOfATextDisplayByItsTestText() throws IOException {
        SimulatedTextDisplay display = new SimulatedTextDisplay();
        try (Cabinet cabinet = new Cabinet(display, PortKind.RFC2217, LineSettings.of(9600, "8E1"))) {
            surveyByEye("gtd", cabinet, () -> String.join("", display.fields()).strip());
            assertThat(result()).containsExactly("format=8E1", "gtd:b");
        }
    }

    @Test
    void aPortThatDoesNotOpenIsAnErrorAtOnce() {
        run = Run.of("", "survey", "gcu", "--bus=serial:" + folder.resolve("none"), "--out=" + folder.resolve("s"));
        assertThat(run.exitCode()).isOne();
        assertThat(run.err.toString()).contains("does not exist");
    }

    @ParameterizedTest
    @CsvSource({"1", "2"})
    void lostAnswersNeitherHideASignNorCountAgainstIt(long seed) {
        Random random = new Random(seed);
        try (Cabinet cabinet = new Cabinet(sign("mis1", 2))) {
            AtomicInteger answers = new AtomicInteger();
            cabinet.answers = frame ->
                    Set.of(1, 3, 4).contains(answers.incrementAndGet()) || random.nextInt(4) == 0 ? Bytes.EMPTY : frame;
            survey("gcu?link=mis1", cabinet, "--address=1-3");
            cabinet.answers = frame -> frame;

            assertThat(contradicted()).isEmpty();
            assertThat(section("Noticed")).anyMatch(line -> line.contains("had to be repeated"));
            assertThat(result()).containsExactly("", "gcu:b?address=2&link=mis1");
        }
    }
}
