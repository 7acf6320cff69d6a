package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;

/** An id or a name stands for no stop of the feed, or for several places. */
@Internal
public final class StopException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String wanted;

    StopException(String wanted, String message) {
        super(message);
        this.wanted = wanted;
    }

    /** The id or name, as it was asked for. */
    public String wanted() {
        return wanted;
    }
}
