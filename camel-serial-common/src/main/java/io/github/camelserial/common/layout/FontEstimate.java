package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A font that is corrected by a sign's reports of texts that did not fit.
 *
 * <p>Say "08:20" is taken to be 30 pixels wide, and the sign cuts it in a column of 30. Then some of its characters
 * are made wider until it counts as 31, so the next attempt gives it more room. Widths only grow, and only up to a
 * limit, so setting a text again and again always comes to an end.
 *
 * @param stated the font before any report
 * @param font the font to set texts in
 */
@Internal
public record FontEstimate(Font stated, Font font) {

    /** A report that only wider characters could explain is taken to be about another text. */
    private static final int WIDEST = 64;

    /** These are narrow in any proportional font, so the others get that many more pixels first. */
    private static final String NARROW = " .,:;!'|il";

    private static final int HEAD_START = 2;

    public static FontEstimate of(Font stated) {
        return new FontEstimate(stated, stated);
    }

    /** After the sign has said that so many characters at the end of the text do not fit into that many pixels. */
    public FontEstimate after(String text, int hidden, int room) {
        int[] tooWide = text.codePoints()
                .limit(Math.max(1, text.codePointCount(0, text.length()) - hidden + 1))
                .toArray();
        Map<Integer, Integer> counts = new TreeMap<>();
        Map<Integer, Integer> widths = new HashMap<>();
        int missing = room + 1;
        for (int character : tooWide) {
            counts.merge(character, 1, Integer::sum);
            widths.put(character, font.width(character));
            missing -= font.width(character);
        }
        if (missing <= 0) {
            return this;
        }
        while (missing > 0) {
            Optional<Map.Entry<Integer, Integer>> next = widths.entrySet().stream()
                    .filter(entry -> entry.getValue() < WIDEST)
                    .min(Comparator.comparingInt(this::correction));
            if (next.isEmpty()) {
                return this;
            }
            next.get().setValue(next.get().getValue() + 1);
            missing -= counts.getOrDefault(next.get().getKey(), 1);
        }
        return new FontEstimate(stated, font.with(widths));
    }

    /** The character that has been corrected least is widened next, which spreads the error. */
    private int correction(Map.Entry<Integer, Integer> width) {
        return width.getValue() - stated.width(width.getKey()) + (NARROW.indexOf(width.getKey()) < 0 ? 0 : HEAD_START);
    }
}
