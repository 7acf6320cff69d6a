package io.github.camelserial.timetable.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.Labels;

/** The words that a board adds to those of the timetable. */
@Internal
public record Words(String minutes, String now, String cancelled, String tomorrow, String noDepartures) {

    public Words {
        minutes = Labels.oneLine(minutes);
        now = Labels.oneLine(now);
        cancelled = Labels.oneLine(cancelled);
        tomorrow = Labels.oneLine(tomorrow);
        noDepartures = Labels.oneLine(noDepartures);
    }
}
