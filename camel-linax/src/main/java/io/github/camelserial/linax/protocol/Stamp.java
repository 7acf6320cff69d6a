package io.github.camelserial.linax.protocol;

import java.util.Optional;
import java.util.stream.Stream;

/** What the recorder prints beside a line, in the order of the codes. */
public enum Stamp {
    NONE(0),
    TIME(1),
    DATE(2),
    DATE_TIME(3);

    private final int code;

    Stamp(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    /** The stamp with that code, if there is one. */
    public static Optional<Stamp> of(int code) {
        return Stream.of(values()).filter(stamp -> stamp.code == code).findFirst();
    }
}
