package io.github.camelserial.signs.notice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.store.StateStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoticesTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    /** In 2030, Berlin's clocks go forward on 31 March and back on 27 October, both Sundays. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mon-fri | 06:00-09:00              | 2030-01-04T06:00+01:00 | 2030-01-04T09:00+01:00
            mon-fri | 06:00-09:00              | 2030-01-04T09:00+01:00 |
            mon-fri | 06:00-09:00              | 2030-01-05T07:00+01:00 |
            fri     | 22:00-02:00              | 2030-01-05T01:59+01:00 | 2030-01-05T02:00+01:00
            fri     | 22:00-02:00              | 2030-01-04T01:00+01:00 |
            sat-mon |                          | 2030-01-07T12:00+01:00 | 2030-01-08T00:00+01:00
                    | 06:00-09:00, 16:00-18:00 | 2030-01-04T17:00+01:00 | 2030-01-04T18:00+01:00
            sat     | 22:00-02:30              | 2030-03-31T01:59+01:00 | 2030-03-31T03:00+02:00
            sun     | 02:30-04:00              | 2030-03-31T03:00+02:00 | 2030-03-31T04:00+02:00
            sat     | 22:00-04:00              | 2030-10-27T02:30+01:00 | 2030-10-27T04:00+01:00
            """)
    void daysAndHoursCountOnTheLocalClock(String days, String hours, OffsetDateTime now, OffsetDateTime end) {
        Notices notices = Notices.NONE.with(
                new Notice("n", "all", List.of("Text"), 5, Notice.Area.PAGE, null, null, days, hours, BERLIN));

        assertThat(notices.at(now.toInstant()))
                .map(Notices.Active::until)
                .isEqualTo(Stream.ofNullable(end).map(OffsetDateTime::toInstant).toList());
    }

    @Test
    void oneWhoseHoursLieOutsideItsTimeNeverShows() {
        Instant friday = Instant.parse("2030-01-04T12:00:00Z");
        Function<String, Notice> on = day -> new Notice(
                "n",
                "all",
                List.of("Text"),
                5,
                Notice.Area.PAGE,
                null,
                friday.plusSeconds(86_400),
                day,
                "06:00-06:01",
                BERLIN);

        assertThat(Stream.of("fri", "sat", "mon").map(on).map(notice -> Notices.everShows(notice, friday)))
                .containsExactly(false, true, false);
    }

    @Test
    void theirNumberIsLimitedButOneCanStillBeReplaced() {
        Notices full = IntStream.range(0, 1000)
                .mapToObj(n -> new Notice("n" + n, "all", "Text"))
                .reduce(Notices.NONE, Notices::with, (a, b) -> b);

        assertThatThrownBy(() -> full.with(new Notice("more", "all", "Text")))
                .hasMessageContaining("1000 notices, which is the limit");
        assertThat(full.with(new Notice("n1", "all", "New")).list())
                .hasSize(1000)
                .last()
                .isEqualTo(new Notice("n1", "all", "New"));
    }

    @Test
    void theFileOfVersion1OpensAndIsWrittenAlike(@TempDir Path folder) throws IOException {
        String stored = """
                # camel-signs notices 1
                {"layers":[3,5],"written":"2030-01-04T12:00:00Z"}
                {"id":"a","to":"tag:north","text":["Lift \\"1\\"\\nclosed","Zu"],"layer":3,"area":"lastLine","from":"2030-01-01T00:00:00Z","until":"2031-01-01T00:00:00Z","days":"fri","hours":"22:00-02:00","zone":"Europe/Berlin"}
                """;
        Path file = Files.writeString(folder.resolve("notices.state"), stored);

        try (NoticeStore store = new NoticeStore(new NoticeFile(folder), null)) {
            assertThat(store.notices().list())
                    .singleElement()
                    .extracting(Notice::text)
                    .isEqualTo(List.of("Lift \"1\"\nclosed", "Zu"));
            assertThatThrownBy(() -> new NoticeStore(new NoticeFile(folder), null))
                    .hasMessageContaining("another network uses");
            store.settled(store.notices(), store.written());
        }
        assertThat(file).hasContent(stored.replace("[3,5]", "[3]"));
    }

    @Test
    void aFileOfALaterVersionIsLeftAlone(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("notices.state"), "# camel-signs notices 2\n{}\n");

        assertThatThrownBy(() -> new NoticeStore(new NoticeFile(folder), null))
                .hasMessageContaining("not of version 1");
    }

    @Test
    void aWriteThatGotThroughAlthoughItFailedIsUndone() throws IOException {
        Map<String, String> stored = new HashMap<>();
        AtomicBoolean answerIsLost = new AtomicBoolean();
        StateStore late = new StateStore() {
            @Override
            public void open(BiConsumer<String, String> reader) {
                stored.forEach(reader);
            }

            @Override
            public void write(Map<String, String> records) throws IOException {
                stored.putAll(records);
                if (answerIsLost.getAndSet(false)) {
                    throw new IOException("timed out");
                }
            }

            @Override
            public void close() {}
        };
        NoticeStore store = new NoticeStore(late, null);
        Notices emergency = Notices.NONE.with(new Notice("out", "all", "Leave"));
        store.replace(emergency, Instant.EPOCH);
        answerIsLost.set(true);
        assertThatThrownBy(() -> store.replace(Notices.NONE, Instant.EPOCH)).hasMessage("timed out");

        store.undoFailedWrite(Instant.EPOCH);

        assertThat(new NoticeStore(late, null).notices().list())
                .extracting(Notice::id)
                .containsExactly("out");
    }
}
