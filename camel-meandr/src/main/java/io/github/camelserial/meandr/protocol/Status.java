package io.github.camelserial.meandr.protocol;

import java.util.Optional;
import java.util.stream.Stream;

/** What a display says of a request, in the order of the manual's codes. */
public enum Status {
    OK("it was received correctly"),
    WRONG_LENGTH("it has too few or too many bytes"),
    UNKNOWN_COMMAND("the command does not exist"),
    BAD_CHECKSUM("the checksum does not match"),
    TIMEOUT("it timed out before its end"),
    WRONG_MASTER("the master's address is wrong"),
    BAD_VALUE("a byte has a value that is not allowed");

    private final String meaning;

    Status(String meaning) {
        this.meaning = meaning;
    }

    /** The status of that code, if the manual has one. */
    public static Optional<Status> of(int code) {
        return Stream.of(values()).filter(status -> status.code() == code).findFirst();
    }

    public int code() {
        return ordinal();
    }

    /** As a clause about the request. */
    public String meaning() {
        return meaning;
    }
}
