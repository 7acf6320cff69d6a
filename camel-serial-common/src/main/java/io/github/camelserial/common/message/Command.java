package io.github.camelserial.common.message;

/**
 * Something to tell or ask a device. Each device has a sealed family of records that check their values when made.
 * A record's name, starting in lower case, is its {@code operation} in JSON.
 */
public interface Command {

    /** Whether carrying it out twice does the same as once, so that it may be sent again after a lost answer. */
    default boolean repeatable() {
        return true;
    }

    /** Whether it can cut the device off or wipe it, and so needs {@code allowServiceOperations=true}. */
    default boolean service() {
        return false;
    }
}
