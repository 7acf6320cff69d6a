package io.github.camelserial.common.message;

import org.jspecify.annotations.Nullable;

/**
 * Something that is wrong with a display now, as the display has reported it.
 *
 * @param kind a name from the device's page, such as {@code defectiveLine}
 * @param page the page that it is on, or null
 * @param line the line that it is on, or null
 * @param message the same as a phrase for people
 */
public record DeviceFault(
        String kind, @Nullable Integer page, @Nullable Integer line, String message) {}
