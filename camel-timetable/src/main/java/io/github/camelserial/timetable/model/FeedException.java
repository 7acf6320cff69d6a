package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import java.io.IOException;

/** A feed could not be had or read. The message is fit for a log: it holds no URL and no header. */
@Internal
public final class FeedException extends IOException {

    private static final long serialVersionUID = 1L;

    /** The {@code problem} follows the feed's name, as in "is not GTFS-Realtime". */
    public FeedException(String problem) {
        super(problem);
    }
}
