package io.github.camelserial.timetable.gtfs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Feeds as they are really published give the departures of a clean one, or an error that says where to look. */
class FeedFormsTest {
    private static final String MONDAY = "2025-06-02T00:00";

    private final MadeUpFeed feed = new MadeUpFeed().trip("t2", "", "a 09:00:00", "b", "c 09:30:00");
    private final List<Call> clean = Reading.of(feed, "Brücke").day(MONDAY);

    @TempDir
    Path folder;

    enum Form {
        BYTE_ORDER_MARK(text -> "\uFEFF" + text),
        CRLF(text -> text.replace("\n", "\r\n")),
        PADDED(text -> " " + text.replace(",", " , ")),
        EMPTY_ROWS(text -> "\n" + text.replace("\n", "\n,,\n\n")),
        NO_FINAL_LINE_END(String::strip),
        DECOMPOSED(text -> Normalizer.normalize(text, Normalizer.Form.NFD)),
        EVERY_ROW_TWICE(text -> text + text),
        ROWS_REVERSED(text -> text.lines().findFirst().orElseThrow() + "\n"
                + text.lines().skip(1).reduce("", (rows, row) -> row + "\n" + rows));

        final UnaryOperator<String> change;

        Form(UnaryOperator<String> change) {
            this.change = change;
        }
    }

    @ParameterizedTest
    @EnumSource
    void form(Form form) {
        feed.files.replaceAll((name, text) -> form.change.apply(text));
        assertReadsClean(feed.feed(UTF_8));
        assertThat(feed.notes).isEmpty();
    }

    @Test
    void windows1252IsReadWithAWarning() {
        assertReadsClean(feed.feed(Charset.forName("windows-1252")));
        assertThat(feed.notes).containsOnlyOnce("Warning: stops.txt is not UTF-8, and is read as Windows-1252");
    }

    @Test
    void utf16() {
        assertReadsClean(feed.feed(StandardCharsets.UTF_16));
    }

    @Test
    void onlyCalendarDates() {
        feed.files.remove("calendar.txt");
        feed.add("calendar_dates.txt", "service_id,date,exception_type", "daily,20250602,1");
        assertReadsClean(feed.feed(UTF_8));
    }

    @Test
    void aFolderInsideTheZip() throws IOException {
        Path zip = feed.writeZip(folder.resolve("feed.zip"), "Fahrplan März/", Charset.forName("IBM437"));
        try (Feed opened = Feed.open(zip)) {
            assertThat(Reading.of(opened, "b", feed.notes).day(MONDAY))
                    .extracting(Call::scheduled)
                    .isEqualTo(clean.stream().map(Call::scheduled).toList());
        }
    }

    @Test
    void aFolder() throws IOException {
        Path inner = feed.writeFolder(folder.resolve("inner"));

        assertReadsClean(Feed.open(inner));
        assertReadsClean(Feed.open(folder));
    }

    @Test
    void whatIsNoFeedIsNamed() throws IOException {
        Path cut = Files.writeString(folder.resolve("cut.zip"), "PK");
        assertThatIllegalArgumentException().isThrownBy(() -> Feed.open(cut)).withMessageContaining("whole zip");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Feed.open(folder))
                .withMessageContaining("no stop_times.txt");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stop_times.txt | 08:10:00      | 8h10     | stop_times.txt line 3: departure_time must be a time
            stop_times.txt | b,1,,         | b,one,,  | stop_times.txt line 3: stop_sequence must be a whole number
            calendar.txt   | 20251231      | 31.12.25 | calendar.txt line 2: end_date must be a date
            agency.txt     | Europe/Berlin | Berlin   | agency.txt line 2: agency_timezone must be a time zone
            trips.txt      | ,             | ;        | trips.txt has no column trip_id
            """)
    void aFlawIsNamedWithItsLine(String file, String text, String flaw, String message) {
        feed.replace(file, text, flaw);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reading.of(feed, "b"))
                .withMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\"\n"})
    void aStrayQuoteNeverSwallowsRowsInSilence(String end) {
        feed.files.put(
                "trips.txt", "route_id,service_id,trip_id,trip_headsign\nr,daily,t1,\"Süd\nr,daily,t2,Ost" + end);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reading.of(feed, "b"))
                .withMessageContainingAll("trips.txt", "line 2");
    }

    private void assertReadsClean(Feed form) {
        assertThat(Reading.of(form, "Brücke", feed.notes).day(MONDAY))
                .hasSize(2)
                .isEqualTo(clean);
    }
}
