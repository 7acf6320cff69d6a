package io.github.camelserial.signs.network;

import io.github.camelserial.common.message.DeviceFault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sign and what it should show now.
 *
 * @param online whether it answers
 * @param text tabs between cells, line feeds between rows, form feeds between pages
 * @param layer the highest in that text
 * @param confirmed whether the sign has acknowledged that text
 * @param faults what the sign reports as wrong
 * @param error a mistake in the inventory, or why a text was refused; null if there is none
 */
public record SignStatus(
        String id,
        String name,
        List<String> tags,
        boolean online,
        String text,
        int layer,
        boolean confirmed,
        List<DeviceFault> faults,
        @Nullable String error) {}
