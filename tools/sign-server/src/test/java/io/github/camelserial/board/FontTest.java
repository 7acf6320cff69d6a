package io.github.camelserial.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.layout.Font;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.sim.PlacedText;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The board on signs whose characters are not six pixels wide. */
class FontTest {

    private static final String WIDE_DIGITS =
            "{\"version\":1,\"default\":7,\"widths\":{\"0\":9,\"8\":9,\"i\":3,\" \":3}}";

    @TempDir
    Path folder;

    @AutoClose
    private final RemoteSign remote = new RemoteSign();

    private Path font;
    private String feed;

    @BeforeEach
    void prepare() throws IOException {
        font = Files.writeString(folder.resolve("wide.json"), WIDE_DIGITS);
        remote.sign.setFont(Font.read(font));
        feed = new MadeUpFeed()
                .trip("t2", "Flughafen Terminal 12 über Große Straße", "b 08:20:00", "c 09:30:00")
                .writeZip(folder.resolve("feed.zip"), "", UTF_8)
                .toString();
    }

    private List<String> cells(int line) {
        return remote.sign.picture().stream()
                .filter(text -> text.line() == line)
                .sorted(Comparator.comparingInt(PlacedText::column))
                .map(text -> text.text().plain())
                .toList();
    }

    @Test
    void withAFontFileNoTextIsEverCut() throws Exception {
        List<Field> written = new CopyOnWriteArrayList<>();
        remote.sign.observe(command -> {
            if (command instanceof Field field) {
                written.add(field);
            }
        });

        Run run = remote.run("--gtfs=" + feed, "--stop=b", "--at=2025-06-02T08:00", "--once", "--font=" + font);

        assertThat(run.exitCode()).as(run.err.toString()).isZero();
        assertThat(cells(1)).containsExactly("7", "Flugh. Term. 12.", "08:20");
        assertThat(written)
                .isNotEmpty()
                .allMatch(field -> remote.sign.font().width(field.text().plain()) <= field.to() - field.from() + 1);
    }

    @Test
    void withoutOneTheTimeGetsAWiderColumnEvenInOneUpdate() throws Exception {
        Run run = remote.run("--gtfs=" + feed, "--stop=b", "--at=2025-06-02T08:00", "--once");

        assertThat(run.exitCode()).as(run.err.toString()).isZero();
        assertThat(cells(0)).containsExactly("7", "Süd", "08:10");
        assertThat(cells(1)).endsWith("08:20").element(1).asString().endsWith(".");
    }

    @Test
    void aStationFileNamesAWrongFontWithItsLine() throws Exception {
        Files.writeString(font, "{\"version\":1}");
        Path station = Files.writeString(folder.resolve("station.yaml"), """
                version: 1
                gtfs: feed.zip
                buses: {hall: "sim:"}
                signs:
                  - {stop: b, bus: hall, address: 1, font: wide.json}
                """);

        Run run = new Run("--config=" + station, "--once");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).contains("line 5", "wide.json", "default is missing");
    }
}
