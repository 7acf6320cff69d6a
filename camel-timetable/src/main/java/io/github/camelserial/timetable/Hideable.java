package io.github.camelserial.timetable;

import io.github.camelserial.common.api.Internal;

/** A consumer of departures that can be told that nobody sees them, as when a notice has the whole sign. */
@Internal
public interface Hideable {

    /** From now on it emits once a minute at most, which keeps the hidden departures from running out. */
    void hide();

    /** It emits at its usual pace again. What it has held back is emitted before this returns, or else right behind a page that is under way. */
    void reveal();

    boolean isHidden();
}
