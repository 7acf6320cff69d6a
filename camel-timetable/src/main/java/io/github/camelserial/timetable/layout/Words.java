package io.github.camelserial.timetable.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.text.Texts;

/** The words that a board adds to those of the timetable. */
@Internal
public record Words(String minutes, String now, String cancelled, String tomorrow, String noDepartures) {

    public Words {
        minutes = Texts.oneLine(minutes);
        now = Texts.oneLine(now);
        cancelled = Texts.oneLine(cancelled);
        tomorrow = Texts.oneLine(tomorrow);
        noDepartures = Texts.oneLine(noDepartures);
    }
}
