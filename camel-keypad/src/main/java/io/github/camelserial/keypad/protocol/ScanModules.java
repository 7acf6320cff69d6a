package io.github.camelserial.keypad.protocol;

import io.github.camelserial.common.message.JsonName;

/** {@code SCAN}: asks which {@link Modules} are on the chain. */
@JsonName("scan")
public record ScanModules() implements KeypadCommand {
    @Override
    public String text() {
        return "SCAN";
    }
}
