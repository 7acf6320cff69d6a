package io.github.camelserial.common.error;

/** A body or header that can never be delivered, however often it is tried. Nothing of it was sent. */
public final class InvalidMessageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InvalidMessageException(String bus, String device, IllegalArgumentException cause) {
        super(device + " on bus " + bus + ": " + cause.getMessage() + ". Nothing was sent.", cause);
    }
}
