package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.text.Texts;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rules for the texts that feeds hold for passengers. */
@Internal
public final class Labels {

    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

    private Labels() {}

    /** The text on one line, with no control characters, so that it stays in its cell. */
    public static String oneLine(String text) {
        return CONTROLS.matcher(text).replaceAll(" ").strip();
    }

    /** The form in which a stop's id or name is compared with what a user has typed. */
    public static String key(String text) {
        return Texts.clean(text).strip().toLowerCase(Locale.ROOT);
    }

    /** The first of the texts that is not empty. */
    public static String firstGiven(String... texts) {
        return Stream.of(texts).filter(text -> !text.isEmpty()).findFirst().orElse("");
    }
}
