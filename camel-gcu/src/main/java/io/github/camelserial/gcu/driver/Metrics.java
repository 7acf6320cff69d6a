package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.layout.Fitter;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.layout.FontEstimate;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.layout.Style;
import io.github.camelserial.common.layout.StyledText;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.TextOverflow;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the room that texts take on one sign.
 *
 * @param font the stated one, as far as the sign's reports have corrected it
 * @param isFontStated false if it is the assumed one
 * @param statedWidth the option {@code width} of the sign's endpoints, if any has it
 * @param reportedWidth where the sign has said that its lines end, if that is short of a text's area
 * @param characters those that the sign has
 */
record Metrics(
        FontEstimate font,
        boolean isFontStated,
        @Nullable Integer statedWidth,
        int reportedWidth,
        CharacterTable characters) {

    private static final int WIDEST = 0x10000;

    /** What a field's telegram leaves for its text, behind a group byte. */
    private static final int LONGEST_TEXT = Telegrams.MAX_PAYLOAD - 10;

    /** Before the sign has reported anything. */
    static Metrics of(Settings settings) {
        Font stated = settings.find(GcuSettings.FONT);
        return new Metrics(
                FontEstimate.of(Objects.requireNonNullElse(stated, Font.ASSUMED)),
                stated != null,
                settings.find(GcuSettings.WIDTH),
                WIDEST,
                CharacterTable.of(settings));
    }

    static boolean isSendable(StyledText text) {
        // A change of look takes two bytes, so a character takes three at most.
        return text.length() <= LONGEST_TEXT / 3 || Looks.rich(text).length() <= LONGEST_TEXT;
    }

    /** Without what the reports have taught. */
    Metrics asStated() {
        return new Metrics(FontEstimate.of(font.stated()), isFontStated, statedWidth, WIDEST, characters);
    }

    /** After the sign has reported that text as too wide. */
    Metrics after(Writing text, TextOverflow report) {
        String plain = text.text().plain();
        int room = report.to() - report.from() + 1;
        if (report.from() != Rows.from(text) || room <= Math.max(1, plain.length() - report.characters())) {
            // The manual does not say which columns a sign reports for a whole line, and these cannot be the area.
            return withFont(font.after(plain, report.characters(), room(text)), reportedWidth);
        }
        return withFont(
                font.after(plain, report.characters(), room),
                report.to() < Rows.to(text) ? Math.min(reportedWidth, report.to() + 1) : reportedWidth);
    }

    /** Whether the stated font says that the sign cuts the text. */
    boolean cuts(Writing text) {
        return isFontStated
                && text.align() != Align.SCROLL
                && font.stated().width(text.text().plain()) > room(text);
    }

    /** The pixels that a text may use. Columns that are stated show that the sign is at least that wide. */
    int width(Passage passage) {
        int unstated = passage.style().columns().stream()
                .mapToInt(column -> column.to() + 1)
                .max()
                .orElse(Typesetter.USUAL_WIDTH);
        return Math.min(
                reportedWidth,
                Stream.of(passage.width(), statedWidth)
                        .filter(Objects::nonNull)
                        .min(Integer::compare)
                        .orElse(unstated));
    }

    Fitter fitter(Style style) {
        return style.fitter(font.font(), characters::spell, Metrics::isSendable);
    }

    private int room(Writing text) {
        int unstated = text instanceof Field ? WIDEST : Typesetter.USUAL_WIDTH;
        int width = Math.min(reportedWidth, Objects.requireNonNullElse(statedWidth, unstated));
        return Math.min(Rows.to(text), width - 1) - Rows.from(text) + 1;
    }

    private Metrics withFont(FontEstimate other, int width) {
        return new Metrics(other, isFontStated, statedWidth, width, characters);
    }
}
