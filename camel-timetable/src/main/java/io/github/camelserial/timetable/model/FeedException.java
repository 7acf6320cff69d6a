package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import java.io.IOException;
import java.time.Duration;

/** A feed could not be had or read. The message is fit for a log: it holds no URL and no header. */
@Internal
public final class FeedException extends IOException {

    private static final long serialVersionUID = 1L;

    private final Duration pause;

    /** The {@code problem} follows the feed's name, as in "is not GTFS-Realtime". */
    public FeedException(String problem) {
        this(problem, Duration.ZERO);
    }

    public FeedException(String problem, Duration pause) {
        super(problem);
        this.pause = pause;
    }

    /** How long the server has asked to be left alone. */
    public Duration pause() {
        return pause;
    }
}
