package io.github.camelserial.common.endpoint;

/** When the exchange of a text ends. */
public enum WaitFor {
    /** Once the device has it, or cannot be reached. */
    DELIVERED,
    /** Once it is checked and kept, with the outcome {@code PENDING}. */
    ACCEPTED
}
