package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Makes a text fit a width, by shortening it or by breaking it into rows. Neither cuts a number, since "platform 1"
 * for "platform 12" is wrong rather than short. Texts come back in the sign's own characters.
 *
 * @param font gives the widths; {@link #CHARACTERS} counts characters
 * @param abbreviations in the order in which they are tried
 * @param spelling brings a text into the sign's characters, where one letter may become several
 * @param sendable whether a text is short enough for a telegram, however narrow it is
 */
@Internal
public record Fitter(
        Font font, List<Abbreviation> abbreviations, UnaryOperator<String> spelling, Predicate<StyledText> sendable) {

    /** The width that takes anything. */
    public static final int ANY = Integer.MAX_VALUE;

    /** The font of a display whose widths count characters. */
    public static final Font CHARACTERS = Font.fixed(1);

    /** Ends a text that has been cut. */
    private static final String MARK = ".";

    /** Such as 12, +5, 08:20, 1.50, 10-12 or 10 000. */
    private static final Pattern NUMBER =
            Pattern.compile("(?:(?<!\\p{L})[-+])?\\d++(?:[-.,:/]\\d++|[ \u00a0]\\d{3}(?!\\d))*+");

    /** A number with the few letters that belong to it, as in the line M41 or the platform 12b. */
    private static final Pattern LETTERED_NUMBER =
            Pattern.compile("(?:(?<!\\p{L})\\p{L}{1,3})?" + NUMBER.pattern() + "(?:\\p{L}{1,3}(?!\\p{L}))?");

    /** A no-break space is no gap between words. */
    private static final Pattern WORD = Pattern.compile("[^\\p{javaWhitespace}]+");

    /** No name has more words to abbreviate. It bounds the work on a text that is none. */
    private static final int MOST_EDITS = 12;

    private record Edit(int start, int end, String text) {}

    /** For texts of any length. */
    public Fitter(Font font, List<Abbreviation> abbreviations, UnaryOperator<String> spelling) {
        this(font, abbreviations, spelling, text -> true);
    }

    public StyledText spell(StyledText text) {
        return text.map(spelling);
    }

    int width(String text) {
        return font.width(spelling.apply(text));
    }

    /** For a text that is spelt already. */
    boolean fits(StyledText spelt, int width) {
        return (width == ANY || font.width(spelt.text()) <= width) && sendable.test(spelt);
    }

    /** The fullest form that fits, or else the last one shortened. A {@link CellText#number} may stay too wide. */
    public StyledText shorten(CellText cell, int width) {
        for (StyledText form : cell.forms()) {
            StyledText spelt = spell(form);
            if (fits(spelt, width)) {
                return cell.remark().isEmpty() ? spelt : shorten(form, cell.remark(), width);
            }
        }
        return cell.number() ? spell(cell.shortest()) : shorten(cell.shortest(), cell.remark(), width);
    }

    /** Abbreviates as few words as will do, and only then cuts. */
    public StyledText shorten(StyledText text, int width) {
        StyledText spelt = spell(abbreviate(text, width));
        if (fits(spelt, width)) {
            return spelt;
        }
        int end = ahead(LETTERED_NUMBER, spelt, longestStart(spelt, width, MARK));
        String kept = spelt.text().substring(0, end).stripTrailing();
        end = kept.endsWith(MARK) ? kept.length() - 1 : kept.length();
        StyledText marked = end == 0
                ? StyledText.of(MARK, spelt.look(0))
                : spelt.part(0, end).append(MARK);
        return fits(marked, width) ? marked : StyledText.EMPTY;
    }

    /** Whether shortening has left nothing of a text but the mark. */
    static boolean isLost(StyledText text, StyledText shortened) {
        return MARK.contains(shortened.text()) && !MARK.contains(text.text().strip());
    }

    private StyledText shorten(StyledText text, String remark, int width) {
        if (remark.isEmpty() || text.isEmpty()) {
            return shorten(text.append(remark), width);
        }
        StyledText both = spell(abbreviate(text.append(" " + remark), width));
        if (fits(both, width)) {
            return both;
        }
        StyledText own = StyledText.of(remark, text.look(text.length() - 1));
        String tail = " " + spell(abbreviate(own, 1)).text();
        int room = width - font.width(tail);
        StyledText head = room < width(text.text().substring(0, text.text().offsetByCodePoints(0, 1)) + MARK)
                ? StyledText.EMPTY
                : shorten(text, room);
        return head.isEmpty() || !fits(head.append(tail), width) ? shorten(own, width) : head.append(tail);
    }

    /**
     * Breaks a text between words. A word is broken only if it is wider than a row, and then not inside a number that
     * a row can hold. A row is too wide only if it is a single character.
     */
    public List<StyledText> wrap(StyledText text, int width) {
        StyledText whole = spell(text);
        if (fits(whole, width)) {
            return List.of(whole);
        }
        List<StyledText> rows = new ArrayList<>();
        StyledText row = StyledText.EMPTY;
        int previousEnd = 0;
        for (Matcher found = WORD.matcher(text.text()); found.find(); previousEnd = found.end()) {
            StyledText word = spell(text.part(found.start(), found.end()));
            StyledText longer = StyledText.join(List.of(row, spell(text.part(previousEnd, found.start())), word));
            if (row.isEmpty() || !fits(longer, width)) {
                if (!row.isEmpty()) {
                    rows.add(row);
                }
                row = breakWord(word, width, rows);
            } else {
                row = longer;
            }
        }
        if (!row.isEmpty() || rows.isEmpty()) {
            rows.add(row);
        }
        return rows;
    }

    /** Adds the rows that a word fills, each up to a hyphen if it has one, and returns what is left of it. */
    private StyledText breakWord(StyledText word, int width, List<StyledText> rows) {
        int start = 0;
        while (true) {
            // No row holds more characters than pixels, and a very long word would take quadratic time.
            StyledText next = word.part(start, (int) Math.min(word.length(), start + 2L * width + 8));
            int longest = longestStart(next, width, "");
            if (start + longest == word.length()) {
                return next;
            }
            int afterHyphen = next.text().lastIndexOf('-', longest - 1) + 1;
            int end = IntStream.of(
                            ahead(LETTERED_NUMBER, next, afterHyphen),
                            ahead(LETTERED_NUMBER, next, longest),
                            ahead(NUMBER, next, longest),
                            longest)
                    .filter(index -> index > 0)
                    .findFirst()
                    .orElse(next.text().offsetByCodePoints(0, 1));
            rows.add(next.part(0, end));
            start += end;
        }
    }

    /** The length of the longest start of the text that fits with that ending. */
    private int longestStart(StyledText spelt, int width, String ending) {
        int end = font.fitting(spelt.text(), width - font.width(ending));
        while (end > 0 && !sendable.test(spelt.part(0, end).append(ending))) {
            end = spelt.text().offsetByCodePoints(end, -1);
        }
        return end;
    }

    /** That index, or the start of the number that it lies in. */
    private static int ahead(Pattern numbers, StyledText text, int index) {
        Matcher number = numbers.matcher(text.text());
        while (number.find() && number.start() < index) {
            if (number.end() > index) {
                return number.start();
            }
        }
        return index;
    }

    /** Takes abbreviations in their order until the text fits, and then gives back those that it can do without. */
    private StyledText abbreviate(StyledText text, int width) {
        List<Edit> taken = new ArrayList<>();
        if (fits(spell(text), width)) {
            return text;
        }
        for (Edit edit : edits(text.text())) {
            taken.add(edit);
            if (fits(spell(apply(text, taken)), width)) {
                for (int i = taken.size() - 2; i >= 0; i--) {
                    Edit spared = taken.remove(i);
                    if (!fits(spell(apply(text, taken)), width)) {
                        taken.add(i, spared);
                    }
                }
                break;
            }
        }
        return apply(text, taken);
    }

    private List<Edit> edits(String text) {
        List<Edit> edits = new ArrayList<>();
        for (Abbreviation abbreviation : abbreviations) {
            Matcher word = abbreviation.word().matcher(text);
            while (edits.size() < MOST_EDITS && word.find()) {
                boolean capitals = word.group().equals(word.group().toUpperCase(Locale.ROOT));
                String shortForm =
                        capitals ? abbreviation.shortForm().toUpperCase(Locale.ROOT) : abbreviation.shortForm();
                if (font.width(shortForm) < font.width(word.group())
                        && edits.stream().allMatch(edit -> edit.end() <= word.start() || edit.start() >= word.end())) {
                    edits.add(new Edit(word.start(), word.end(), shortForm));
                }
            }
        }
        return edits;
    }

    /** A word may be abbreviated to nothing, which would leave two spaces. */
    private static StyledText apply(StyledText text, List<Edit> edits) {
        if (edits.isEmpty()) {
            return text;
        }
        StyledText result = text;
        for (Edit edit : edits.stream()
                .sorted(Comparator.comparingInt(Edit::start).reversed())
                .toList()) {
            result = result.replace(edit.start(), edit.end(), edit.text());
        }
        return result.map(run -> run.replaceAll(" {2,}", " ")).strip();
    }
}
