package io.github.camelserial.keypad.protocol;

import java.util.stream.Stream;

/** What a key's LED does, in the order of the digits of {@code LA}. */
public enum LedState {
    /** Dark, or glowing faintly while {@link Dim} is on. */
    OFF("OF"),
    ON("ON"),
    BLINK("BL");

    private final String code;

    LedState(String code) {
        this.code = code;
    }

    String code() {
        return code;
    }

    static LedState ofCode(String code) {
        return Stream.of(values())
                .filter(state -> state.code.equals(code))
                .findFirst()
                .orElseThrow();
    }
}
