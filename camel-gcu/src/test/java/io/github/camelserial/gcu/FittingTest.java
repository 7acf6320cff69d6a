package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.message.DeviceFault;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.Span;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

/** The options overflow, pageTime, lineCount, font and columns=auto. */
class FittingTest extends SignsTestSupport {

    static final String WARNING = "Do not use the stairs to platform 2 unless staff tell you to";
    private static final String WRAP = ONE + "&overflow=wrap";
    private static final String FONT = "&font=classpath:font.json";
    private static final Font PROPORTIONAL = Font.of(6, Map.of("i", 2, "l", 3, " ", 3, "W", 9, "0", 8));

    /** The rows of each page in view, as far as they show, with a bar between cells. */
    static List<List<String>> pages(SimulatedSign sign) {
        return sign.sequence().stream()
                .flatMap(sequence -> sequence.pages().stream())
                .map(step -> IntStream.range(0, sign.lines())
                        .mapToObj(line -> sign.fields(step.page(), line).stream()
                                .sorted(Comparator.comparingInt(Field::from))
                                .map(field -> visible(sign, field))
                                .filter(cell -> !cell.isEmpty())
                                .collect(Collectors.joining("|")))
                        .filter(row -> !row.isEmpty())
                        .toList())
                .toList();
    }

    private static String visible(SimulatedSign sign, Field field) {
        String text = field.text().plain();
        while (sign.font().width(text) > Math.min(field.to() + 1, sign.width()) - field.from()) {
            text = text.substring(0, text.length() - 1);
        }
        return text;
    }

    /** All rows of all pages in view, as one text. */
    static String reading(SimulatedSign sign) {
        return pages(sign).stream().flatMap(List::stream).collect(Collectors.joining(" "));
    }

    private void awaitPages(SimulatedSign sign, String... pages) {
        await().untilAsserted(() ->
                assertThat(pages(sign)).map(rows -> String.join("\n", rows)).containsExactly(pages));
    }

    @Test
    void aTextIsWrappedByItsFontFileAndNeverCut() throws Exception {
        one.setFont(PROPORTIONAL);
        MockEndpoint reports = consume(ONE + "&events=textOverflow");

        send(WRAP + FONT, WARNING);

        awaitPages(one, "Do not use the stairs to platform 2\nunless staff tell you to");
        awaitConfirmed(ONE);
        assertThat(bodies(reports)).isEmpty();
    }

    @Test
    void withoutAFontFileTheTextIsSetAgainUntilItIsWhole() {
        one.setFont(Font.fixed(11));

        send(WRAP, WARNING);

        await().untilAsserted(() -> assertThat(reading(one)).isEqualTo(WARNING));
        awaitConfirmed(ONE);
        assertThat(state(ONE).faults()).isEmpty();
        List<GcuCommand> seen = watch(one);
        assertThat(send(WRAP, WARNING)).isEqualTo("UNCHANGED");
        assertThat(seen).isEmpty();
    }

    @Test
    void aSignThatIsNarrowerThanAssumedShowsTheWholeText() {
        SimulatedSign narrow = wire().add(new SimulatedSign(7, 8, 96, new Mis1SignLink(127, true)));

        send("gcu:bus1?address=7&overflow=wrap" + QUICK, WARNING);

        await().untilAsserted(() -> assertThat(reading(narrow)).isEqualTo(WARNING));
    }

    @Test
    void shorteningAbbreviatesAndThenCutsAheadOfANumber() {
        send(
                ONE + "&overflow=shorten&width=96&abbreviations=Market:Mkt",
                "Old Market Street\nAll trains to 1234\nShort");

        awaitPages(one, "Old Mkt Street\nAll trains to.\nShort");
    }

    @Test
    void theLettersOfALineOrPlatformStayWithItsNumber() {
        send(ONE + "&overflow=shorten&width=96", "Take the bus M41 now\nUse platform 12b now");
        awaitPages(one, "Take the bus.\nUse platform.");

        send(WRAP + "&width=96", "Ersatzverkehr-M41 Dallgow-Döberitz-West");
        awaitPages(one, "Ersatzverkehr-\nM41\nDallgow-\nDöberitz-West");
    }

    @Test
    void aCellThatFindsNoRoomIsAFault() {
        send(ONE + "&columns=auto&width=120", "RE1234\tHarbour\t12\t08:20\t+15");

        assertThat(state(ONE).faults()).extracting(DeviceFault::kind).containsExactly("textCut");
    }

    @Test
    void theOnlyCellOfARowRunsOnToTheEdge() {
        send(ONE + "&columns=auto&width=120", "S12\tHarbour Gate\t08:20\n\tNo more trains\t");

        awaitPages(one, "S12|Harbour G.|08:20\nNo more trains");
    }

    @Test
    void looksSurviveABreak() {
        send(WRAP + "&width=60", RichText.of(Span.plain("Use "), Span.blinking("the other stairs")));

        assertThat(List.of(
                        one.fields(0, 0).get(0).text(), one.fields(0, 1).get(0).text()))
                .containsExactly(
                        RichText.of(Span.plain("Use "), Span.blinking("the")), RichText.of(Span.blinking("other")));
    }

    @Test
    void aHeadingStaysWhileALongTextTurnsBelowIt() {
        send(ONE + "&line=0", "Notice");
        send(WRAP + "&width=96&line=1&lineCount=2&pageTime=3s", WARNING);

        awaitPages(one, "Notice\nDo not use the\nstairs to", "Notice\nplatform 2\nunless staff", "Notice\ntell you to");
        assertThat(one.sequence().orElseThrow().pages())
                .extracting(ShowPages.Step::seconds)
                .containsOnly(3.0);

        send(ONE + "&line=0", "Hinweis");
        send(WRAP + "&width=96&line=1&lineCount=2&pageTime=3s", "All clear");
        awaitPages(one, "Hinweis\nAll clear");
    }

    @Test
    void aCoverWithPagesGivesBackThePagesAndTheSequenceBeneathIt() {
        for (int page = 0; page < 10; page++) {
            send(ONE + "&show=false&page=" + page, "Page " + page);
        }
        send(ONE, rotation(0, 1));
        send(ONE + "&layer=5&pageTime=4s&validFor=1m", "Lift closed\fAufzug defekt\fAscenseur en panne");
        awaitPages(one, "Lift closed", "Aufzug defekt", "Ascenseur en panne");
        assertThat(state(ONE).text()).isEqualTo("Lift closed\fAufzug defekt\fAscenseur en panne");

        send(ONE + "&show=false&page=1", "News");
        pass(Duration.ofMinutes(2));

        awaitPages(one, "Page 0", "News");
        await().untilAsserted(() -> assertThat(one.page(2).get(0)).isEqualTo("Page 2"));
    }

    @Test
    void withoutPageTimeAFormFeedStartsNoPage() {
        send(ONE, "one\ftwo");

        assertThat(pages(one)).hasSize(1);
    }

    @Test
    void lineCountBlanksItsOtherLinesAndRefusesMoreRows() {
        send(ONE, "a\nb\nc\nd\ne");
        send(ONE + "&line=1&lineCount=3", "x");

        awaitShown(one, "a\nx\n\n\ne");
        assertThat(failure(ONE + "&line=1&lineCount=3", "1\n2\n3\n4")).hasMessageContaining("lineCount is 3");
    }

    @Test
    void aTextOfMoreThanTenPagesIsRefusedAndChangesNothing() {
        send(ONE, "Before");

        assertThat(failure(WRAP + "&line=0", WARNING.repeat(6))).hasMessageContaining("at most 10");
        assertThat(state(ONE).text()).isEqualTo("Before");
    }

    @Test
    void aBroadcastIsFittedToEachSign() {
        two.setFont(Font.fixed(10));
        send(ONE, "1");
        send(TWO, "2");

        send(ALL + "&overflow=wrap&layer=9", WARNING);

        await().untilAsserted(() -> assertThat(List.of(reading(one), reading(two), reading(unnamed)))
                .containsOnly(WARNING));
        assertThat(List.of(pages(one).get(0).size(), pages(two).get(0).size())).containsExactly(3, 4);

        send(ALL + "&layer=9", "");
        awaitPages(one, "1");
        awaitPages(two, "2");
    }

    @Test
    void aBroadcastWithPagesTurnsOnEachSignUntilItIsWithdrawn() {
        send(ONE, "1");

        send(ALL + "&layer=9&pageTime=2s", "Leave\fRaus");
        awaitPages(one, "Leave", "Raus");
        awaitPages(unnamed, "Leave", "Raus");

        send(ALL + "&layer=9", "");
        awaitPages(one, "1");
        awaitPages(unnamed, "");
    }

    @Test
    void aStatedColumnIsWidenedBeforeATimeIsCut() {
        one.setFont(Font.of(6, Map.of("0", 9, "8", 9, "2", 9)));

        send(ONE + "&overflow=shorten&columns=0-23,28-157,162-191:right", "S1\tHarbour\t08:20");

        awaitPages(one, "S1|Harbour|08:20");
    }

    @Test
    void autoColumnsGiveTheSlackToTheLongestTexts() {
        one.setFont(PROPORTIONAL);

        send(
                ONE + FONT + "&columns=auto",
                "Departures today\nS1\tHarbour\t08:20\nRE10\tWest Willow Hill via Mill Lane\t11:11");

        awaitPages(one, "Departures today\nS1|Harbour|08:20\nRE10|W Willow Hill via Mill La.|11:11");
        assertThat(one.fields(0, 1))
                .extracting(Field::from)
                .isEqualTo(one.fields(0, 2).stream().map(Field::from).toList());
    }

    @Test
    void aCutTextIsAFaultForAsLongAsItShows() {
        send(ONE, "Fits\n" + WARNING);
        await().untilAsserted(() -> assertThat(state(ONE).faults())
                .extracting(DeviceFault::kind, DeviceFault::line)
                .containsExactly(tuple("textCut", 1)));

        send(ONE + "&layer=9", "Cover");
        assertThat(state(ONE).faults()).isEmpty();

        send(ONE + "&layer=9", "");
        assertThat(state(ONE).faults()).hasSize(1);

        send(ONE, "Fits");
        assertThat(state(ONE).faults()).isEmpty();
    }

    @Test
    void forASignThatNeverAnswersItsFontFileTellsOfACutText() {
        send(ONE_WAY + FONT, WARNING);

        assertThat(state(ONE_WAY).faults()).extracting(DeviceFault::kind).containsExactly("textCut");
    }

    @Test
    void aSimulatedSignHasTheFontOfItsEndpoint() {
        send("gcu:bus1?address=20" + FONT, "Hello");

        assertThat(wire().device("gcu 20", SimulatedSign.class).font()).isEqualTo(PROPORTIONAL);
    }
}
