package io.github.camelserial.common.endpoint;

/** When the exchange of a message ends. */
public enum WaitFor {
    /** Once the device has it, or cannot be reached. */
    DELIVERED,
    /** For a text, once it is checked and kept, with the outcome {@code PENDING}. Commands are awaited. */
    ACCEPTED,
    /** For any message, once it is checked and stored, with the outcome {@code PENDING}. It waits for its device. */
    QUEUED
}
