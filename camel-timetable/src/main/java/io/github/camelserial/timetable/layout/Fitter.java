package io.github.camelserial.timetable.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Unmappable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Makes texts fit a number of characters: by abbreviating as few words as will do, and only then by cutting. */
@Internal
public final class Fitter {

    /** The width of a cell that takes anything. */
    public static final int ANY = 0;

    /** No name has more words to abbreviate. It bounds the work on a text that is none. */
    private static final int MOST_EDITS = 12;

    private final List<Abbreviation> abbreviations;
    private final @Nullable CharacterSet characters;

    private record Edit(int start, int end, String text) {}

    /** With {@code characters}, texts are spelt in them before they are measured, as one letter may become several. */
    public Fitter(List<Abbreviation> abbreviations, @Nullable CharacterSet characters) {
        this.abbreviations = List.copyOf(abbreviations);
        this.characters = characters;
    }

    public String spell(String text) {
        return characters == null ? text : characters.fit(text, Unmappable.TRANSLITERATE);
    }

    boolean fits(String text, int width) {
        return width == ANY || length(spell(text)) <= width;
    }

    /** A text that has to be cut ends in a full stop. */
    String fit(String text, int width) {
        String shortened = abbreviate(text, width);
        String spelt = spell(shortened);
        return fits(shortened, width)
                ? spelt
                : spelt.substring(0, spelt.offsetByCodePoints(0, width - 1))
                                .stripTrailing()
                                .replaceFirst("\\.$", "") + ".";
    }

    /** The text and a remark after it, which is never cut while the text can be. */
    String fit(String text, String remark, int width) {
        if (remark.isEmpty() || text.isEmpty()) {
            return fit(text + remark, width);
        }
        String both = abbreviate(text + " " + remark, width);
        if (fits(both, width)) {
            return spell(both);
        }
        String shortRemark = spell(abbreviate(remark, 1));
        int room = width - length(shortRemark) - 1;
        return room < 2 ? fit(remark, width) : fit(text, room) + " " + shortRemark;
    }

    /** Takes abbreviations in their order until the text fits, and then gives back those that it can do without. */
    private String abbreviate(String text, int width) {
        List<Edit> taken = new ArrayList<>();
        if (fits(text, width)) {
            return text;
        }
        for (Edit edit : edits(text)) {
            taken.add(edit);
            if (fits(apply(text, taken), width)) {
                for (int i = taken.size() - 2; i >= 0; i--) {
                    Edit spared = taken.remove(i);
                    if (!fits(apply(text, taken), width)) {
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
        abbreviations.forEach(abbreviation -> abbreviation
                .word()
                .matcher(text)
                .results()
                .forEach(match -> {
                    String shortForm = abbreviation.shortForm();
                    boolean free =
                            edits.stream().allMatch(edit -> edit.end() <= match.start() || edit.start() >= match.end());
                    if (free
                            && edits.size() < MOST_EDITS
                            && shortForm.length() < match.group().length()) {
                        boolean capitals = match.group().equals(match.group().toUpperCase(Locale.ROOT));
                        edits.add(new Edit(
                                match.start(), match.end(), capitals ? shortForm.toUpperCase(Locale.ROOT) : shortForm));
                    }
                }));
        return edits;
    }

    private static String apply(String text, List<Edit> edits) {
        StringBuilder result = new StringBuilder(text);
        edits.stream()
                .sorted(Comparator.comparingInt(Edit::start).reversed())
                .forEach(edit -> result.replace(edit.start(), edit.end(), edit.text()));
        return edits.isEmpty()
                ? text
                : result.toString().replaceAll(" {2,}", " ").strip();
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }
}
