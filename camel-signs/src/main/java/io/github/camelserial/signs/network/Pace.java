package io.github.camelserial.signs.network;

import io.github.camelserial.common.api.Internal;

/** What sets off the updates of departures. */
@Internal
public enum Pace {
    /** The timetable. */
    TIMED,
    /** The caller, again and again. */
    STEPPED,
    /** The caller, one time. The departures then stay for good. */
    ONCE
}
