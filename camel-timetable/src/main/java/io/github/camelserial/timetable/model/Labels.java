package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.text.Texts;
import java.util.Locale;

/** Rules for the texts that feeds hold for passengers. */
@Internal
public final class Labels {

    private Labels() {}

    /** The form in which a stop's id or name is compared with what a user has typed. */
    public static String key(String text) {
        return Texts.clean(text).strip().toLowerCase(Locale.ROOT);
    }

    /** The first of the texts that is not empty. */
    public static String firstGiven(String... texts) {
        for (String text : texts) {
            if (!text.isEmpty()) {
                return text;
            }
        }
        return "";
    }
}
