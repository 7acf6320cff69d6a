package io.github.camelserial.signs;

import static io.github.camelserial.signs.Operator.DEPARTURES;
import static io.github.camelserial.signs.Operator.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import io.github.camelserial.signs.history.Showing;
import io.github.camelserial.signs.network.Choice;
import io.github.camelserial.signs.network.Coverage;
import io.github.camelserial.signs.network.NetworkEvent;
import io.github.camelserial.signs.network.SignStatus;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.signs.testkit.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoticesOnSignsTest extends NetworkTestSupport {
    private static final String TOMORROW = "7 Süd tomorrow 08:10";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            all                | 123
            S2                 | 2
            tag:north          | 1
            line:7             | 12
            stop:b             | 12
            stop:Südkreuz      | 3
            tag:north, line:9  | 13
            line:7 tag:north   | 1
            """)
    void aNoticeCoversTheSignsThatItSelects(String to, String covered) throws Exception {
        startThreeSigns();

        operator.send("id=n", "Lift closed", SignsConstants.TO, to);

        for (char address : covered.toCharArray()) {
            wire.awaitScreen(address - '0', "Lift closed");
        }
        eventually(() -> assertThat(operator.ask(new SignsOperation.Signs("all"), SignStatus.class))
                .filteredOn(sign -> sign.layer() == 5)
                .hasSize(covered.length()));
    }

    @Test
    void anEmptyTextWithdrawsAndTheRouteHearsBoth() throws Exception {
        startThreeSigns();

        operator.send("to=s1", "Lift closed");
        wire.awaitScreen(1, "Lift closed");
        operator.send("to=s1", "");

        wire.awaitScreen(1, DEPARTURES);
        eventually(() -> assertThat(operator.events(NetworkEvent.class))
                .map(event -> event.getClass().getSimpleName())
                .containsExactly("NoticeStarted", "NoticeEnded"));
    }

    @Test
    void languagesAndNoticesOfOneLayerTakeTurnsBelowAHigherLayer() throws Exception {
        startThreeSigns();

        operator.send("", new Notice("lift", "all", "Lift closed", "Aufzug defekt"));
        operator.send("id=ice&to=s1", "Ice");
        eventually(() -> assertThat(wire.pages(1)).containsExactly("Lift closed", "Aufzug defekt", "Ice"));
        operator.send("id=out&to=s1&layer=9", "Leave the station by the stairs at its northern end");
        eventually(
                () -> assertThat(wire.pages(1)).containsExactly("Leave the station by the stairs at its/northern end"));
        operator.send("", new SignsOperation.Withdraw("out"));

        eventually(() -> assertThat(wire.pages(1)).containsExactly("Lift closed", "Aufzug defekt", "Ice"));
    }

    @Test
    void theLastLineLeavesTheDeparturesAlsoAfterAWholePage() throws Exception {
        startThreeSigns();

        operator.send("id=n&to=s1", "One\nTwo");
        wire.awaitScreen(1, "One/Two");
        operator.send("id=n&to=s1&area=lastLine", "Lift closed");

        wire.awaitScreen(1, DEPARTURES + "///Lift closed");
    }

    @Test
    void hiddenDeparturesWaitAndAreCurrentBeforeTheyShowAgain() throws Exception {
        startThreeSigns();
        operator.send("to=s1", "Stop closed");
        wire.awaitScreen(1, "Stop closed");

        operator.timetableAhead = Duration.ofMinutes(75);

        wire.awaitScreen(2, TOMORROW);
        eventually(() -> assertThat(stored(2)).contains("tomorrow"));
        assertThat(stored(1)).contains("Stop closed").doesNotContain("tomorrow");
        wire.commands(1).clear();
        operator.send("to=s1", "");
        wire.awaitScreen(1, TOMORROW);
        assertThat(wire.commands(1))
                .filteredOn(command -> command.toString().contains("Süd"))
                .singleElement()
                .asString()
                .contains("tomorrow");
    }

    @Test
    void departuresAboveTheLastLineGoOn() throws Exception {
        startThreeSigns();
        operator.send("to=s1&area=lastLine", "Lift closed");
        wire.awaitScreen(1, DEPARTURES + "///Lift closed");

        operator.timetableAhead = Duration.ofMinutes(75);

        wire.awaitScreen(1, TOMORROW + "///Lift closed");
    }

    /** The latest record of the sign in its bus's store. */
    private String stored(int address) throws IOException {
        try (Stream<Path> files = Files.list(operator.file.resolveSibling("state"))) {
            Path store = files.filter(file -> file.toString().endsWith(".gcu.state"))
                    .findFirst()
                    .orElseThrow();
            return Files.readAllLines(store).stream()
                    .filter(line -> line.startsWith(address + " "))
                    .reduce("", (earlier, later) -> later);
        }
    }

    @Test
    void theLastLineStaysInViewThroughARestart() throws Exception {
        startThreeSigns();
        operator.send("id=n&to=all&area=lastLine", "Lift closed");
        wire.awaitScreen(1, DEPARTURES + "///Lift closed");
        operator.close();
        Instant down = operator.now().plusMillis(1);

        operator.start();

        eventually(() -> assertThat(operator.ask(new SignsOperation.Coverage(), Coverage.class)
                        .get(0)
                        .confirmed())
                .isEqualTo(3));
        assertThat(operator.ask(new SignsOperation.History("s1", null, down, null), Showing.class))
                .map(Showing::layer)
                .doesNotContain(0);
    }

    @Test
    void aSignWithFewerLinesThanItsRowsSaysThatItHasNoInformationAndStillGetsNotices() throws Exception {
        operator.write("signs: [{id: s1, port: '" + wire.port() + "', address: 1, stop: b, rows: 5, heading: Due}]");
        Files.writeString(
                operator.file.resolveSibling("feed/frequencies.txt"),
                "trip_id,start_time,end_time,headway_secs\nt1,08:00:00,10:00:00,600\n");
        operator.start();
        wire.awaitScreen(1, "No information");
        assertThat(operator.status("s1").error()).contains("reports 4 lines", "lower its rows");

        operator.send("to=s1&area=lastLine", "Lift closed");

        wire.awaitScreen(1, "Lift closed");
    }

    @Test
    void aNoticeKeepsItsTimesThroughARestartAndClockSteps() throws Exception {
        operator.setClock("2030-01-04T12:00+01:00");
        startThreeSigns();
        operator.send("id=n&to=s1&days=fri&hours=22:00-02:00&until=2030-01-12T01:00", "Night works");
        operator.close();
        operator.start();

        for (String step :
                List.of("04T22:00 on", "05T02:00 off", "05T01:58 on", "05T22:30 off", "11T23:00 on", "12T01:00 off")) {
            operator.setClock("2030-01-" + step.split(" ")[0] + "+01:00");
            wire.awaitScreen(1, step.endsWith("on") ? "Night works" : DEPARTURES);
        }
    }

    @Test
    void aStartWithoutTheTimeOfDayCountsOnFromTheLastWrite() throws Exception {
        operator.setClock("2030-01-04T12:00Z");
        startThreeSigns();
        operator.send("id=over&to=s1&validFor=1h", "Over");
        operator.send("id=begun&to=s2&from=2030-01-04T13:30Z", "Begun");
        wire.awaitScreen(1, "Over");
        operator.setClock("2030-01-04T14:00Z");
        eventually(() -> assertThat(operator.file.resolveSibling("state/notices.state"))
                .content()
                .contains("\"written\":\"2030-01-04T14:0"));
        operator.close();

        operator.setClock("1970-01-02T00:00Z");
        wire.sign(1).powerCycle();
        wire.sign(2).powerCycle();
        operator.start();

        wire.awaitScreen(2, "Begun");
        wire.awaitScreen(1, DEPARTURES);
    }

    @Test
    void aSignThatWasDeadGetsOnlyWhatStillHolds() throws Exception {
        startThreeSigns();
        wire.sign(1).powerOff();
        eventually(() -> assertThat(operator.status("s1").online()).isFalse());
        operator.send("id=gone&to=all&layer=7", "Gone");
        operator.send("id=stays&to=all", "Stays");
        wire.awaitScreen(2, "Gone");
        operator.send("id=gone", "");
        wire.awaitScreen(2, "Stays");
        wire.commands(1).clear();

        wire.sign(1).powerOn();
        operator.probe();

        wire.awaitScreen(1, "Stays");
        assertThat(wire.commands(1).toString()).contains("Stays").doesNotContain("Gone");
        assertThat(operator.events)
                .anySatisfy(event -> assertThat(event.getHeaders())
                        .containsEntry(SignsConstants.EVENT, "offline")
                        .containsEntry(SignsConstants.SIGN, "s1")
                        .containsEntry(SignsConstants.SIGN_NAME, "Brücke, north"));
    }

    @Test
    void eachKindOfDeviceShowsDeparturesAndNotices() throws Exception {
        try (Wire text = new Wire(0);
                Wire digits = new Wire(0)) {
            SimulatedTextDisplay gtd = text.add(new SimulatedTextDisplay());
            SimulatedDisplay meandr = digits.add(new SimulatedDisplay(1));
            operator.write(
                            "signs:\n- {id: text, device: gtd, port: '%s', stop: b, rows: 2}\n- {id: digits, device: meandr, port: '%s', address: 1, stop: b}"
                                    .formatted(text.port(), digits.port()))
                    .start();
            eventually(() -> assertThat(Wire.tidy(gtd.fields())).startsWith("7 Sud 08:10"));
            eventually(() -> assertThat(meandr.shown().strip()).isIn("70", "69"));

            operator.send("id=n&to=all&area=lastLine", "Lift closed");
            eventually(() -> assertThat(Wire.tidy(gtd.fields())).isEqualTo("7 Sud 08:10/Lift closed"));
            assertThat(meandr.shown().strip()).isIn("70", "69");
            operator.send("id=n&to=all", "OFF");

            eventually(() -> assertThat(Wire.tidy(gtd.fields())).isEqualTo("OFF"));
            eventually(() -> assertThat(meandr.shown().strip()).isEqualTo("OFF"));
        }
    }

    @Test
    void aTextDisplayKeepsTheRowsAboveItsLastLineThroughARestart() throws Exception {
        try (Wire text = new Wire(0)) {
            SimulatedTextDisplay gtd = text.add(new SimulatedTextDisplay());
            operator.write("signs: [{id: text, device: gtd, port: '%s', stop: b, rows: 2}]".formatted(text.port()))
                    .start();
            operator.send("to=all&area=lastLine", "Lift closed");
            eventually(() -> assertThat(Wire.tidy(gtd.fields())).isEqualTo("7 Sud 08:10/Lift closed"));
            operator.close();
            Instant down = operator.now().plusMillis(1);
            // A feed that takes a while to read, as real ones do.
            Files.writeString(
                    operator.file.resolveSibling("feed/stop_times.txt"),
                    "none,10:00:00,10:00:00,a,1,,\n".repeat(500_000),
                    StandardOpenOption.APPEND);

            operator.start().send("id=later&to=line:7&layer=6", "Later");

            eventually(() -> assertThat(Wire.tidy(gtd.fields())).isEqualTo("Later"));
            assertThat(texts("text", down)).noneMatch(shown -> shown.strip().equals("Lift closed"));
        }
    }

    @Test
    void aNoticeThatMovesToALowerLayerLeavesNoGap() throws Exception {
        startThreeSigns();
        operator.send("id=n&to=all&layer=9", "Evacuate");
        eventually(() -> assertThat(operator.ask(new SignsOperation.Signs("all"), SignStatus.class))
                .allMatch(sign -> sign.layer() == 9 && sign.confirmed()));
        wire.commands(1).clear();

        operator.send("id=n&to=all&layer=5", "Closed");

        wire.awaitScreen(1, "Closed");
        assertThat(wire.commands(1).toString()).doesNotContain("Süd");
    }

    /** All that the sign has confirmed since then. */
    private List<String> texts(String sign, Instant from) throws Exception {
        return operator.ask(new SignsOperation.History(sign, null, from, null), Showing.class).stream()
                .map(Showing::text)
                .filter(Objects::nonNull)
                .toList();
    }

    @Test
    void coverageTellsWhereANoticeIsConfirmedHiddenAndLacking() throws Exception {
        startThreeSigns();
        operator.send("id=top&to=s2&layer=9", "Top");
        operator.send("id=later&to=line:7&from=2999-01-01T00:00", "Later");
        wire.awaitScreen(2, "Top");
        wire.sign(3).powerOff();

        operator.send("id=n&to=all", "Lift closed");

        assertThat(operator.ask(new SignsOperation.Coverage(), Coverage.class)
                        .get(2)
                        .lacking())
                .contains("s3");
        eventually(() -> assertThat(operator.ask(new SignsOperation.Coverage(), Coverage.class))
                .containsExactly(
                        new Coverage("top", true, 1, 1, 0, 0, List.of()),
                        new Coverage("later", false, 2, 0, 0, 0, List.of()),
                        new Coverage("n", true, 3, 1, 1, 0, List.of("s3"))));
    }

    @Test
    void choicesAreFoundWithoutTheirAccents() throws Exception {
        startThreeSigns();

        assertThat(operator.ask(new SignsOperation.Choices("brucke"), Choice.class))
                .containsExactly(
                        new Choice("stop:Brücke", "stop", "Brücke", 2), new Choice("s1", "id", "Brücke, north", 1));
    }

    @Test
    void signsThatDifferOnlyInHeadingOrWordsAreOneModel() throws Exception {
        operator.write("signs:" + sign(1, "stop: b, heading: North") + sign(2, "stop: b, heading: South, now: due")
                        + sign(3, "stop: b, heading: East, width: 180"))
                .start();

        assertThat(operator.send("json=true&operation=preview", "{\"to\":\"all\",\"text\":\"A\"}"))
                .isEqualTo("[{\"signs\":[\"s1\",\"s2\"],\"device\":\"gcu\",\"pages\":[\"A\"]},"
                        + "{\"signs\":[\"s3\"],\"device\":\"gcu\",\"pages\":[\"A\"]}]");
    }

    @Test
    void jsonGoesInAndComesOut() throws Exception {
        startThreeSigns();

        assertThat(operator.send("json=true&operation=preview", "{\"to\":\"line:7\",\"text\":[\"A\",\"B\"]}"))
                .isEqualTo("[{\"signs\":[\"s1\",\"s2\"],\"device\":\"gcu\",\"pages\":[\"A\",\"B\"]}]");
        assertThat(operator.send("json=true&operation=notices", null)).isEqualTo("[]");
        operator.send("json=true", "{\"id\":\"n\",\"to\":[\"s1\",\"s3\"],\"text\":\"${body} {{x}}\"}");

        wire.awaitScreen(3, "${body} {{x}}");
    }

    @Test
    void aBadNoticeIsRefusedWithItsCauseAndNotStored() throws Exception {
        startThreeSigns();

        Map.of(
                        Map.of("to", "tag:nroth"),
                        "'tag:nroth' selects no sign; the nearest that there are: north",
                        Map.of("to", "tag:north line:9"),
                        "all terms must hold",
                        Map.of("until", "2001-01-01T00:00"),
                        "over already",
                        Map.of("to", "north"),
                        "did you mean tag:north?",
                        Map.of("validFor", "30"),
                        "give it a unit",
                        Map.of("hours", "6-9"),
                        "hours must be such as 06:00-09:00",
                        Map.of("untill", "x"),
                        "did you mean until?",
                        Map.of("text", "x".repeat(2001)),
                        "2000",
                        Map.of("text", "x\f".repeat(50)),
                        "pages on sign s1")
                .forEach((fields, cause) -> {
                    Map<String, Object> notice = new HashMap<>(Map.of("to", "all", "text", "Text"));
                    notice.putAll(fields);
                    assertThatThrownBy(() -> operator.send("", notice))
                            .isInstanceOf(IllegalArgumentException.class)
                            .hasMessageContaining(cause);
                });
        assertThat(operator.ask(new SignsOperation.Notices(), Notice.class)).isEmpty();
    }

    @Test
    void aNoticeThatCannotBeStoredFailsItsExchange() throws Exception {
        startThreeSigns();
        Path stored = operator.file.resolveSibling("state/notices.state");
        eventually(() -> {
            Files.deleteIfExists(stored);
            Files.createDirectories(stored.resolve("in the way"));
        });

        assertThatThrownBy(() -> operator.send("to=all", "Lost")).isInstanceOf(IOException.class);
        assertThat(operator.ask(new SignsOperation.Notices(), Notice.class)).isEmpty();
    }
}
