package io.github.camelserial.board.gtfs;

/**
 * An id or a name stands for no stop of the feed, or for several places.
 *
 * @deprecated use the {@code timetable:} endpoint of {@code camel-timetable}
 */
@Deprecated(since = "1.2.0")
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
