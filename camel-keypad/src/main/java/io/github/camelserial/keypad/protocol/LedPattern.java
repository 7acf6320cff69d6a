package io.github.camelserial.keypad.protocol;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.JsonValue;
import io.github.camelserial.common.message.Names;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The states of all LEDs.
 *
 * @param digits from key 1 on, 0 for off, 1 for on and 2 for blink; filled up to 64 with 0
 */
public record LedPattern(String digits) implements JsonValue {
    public LedPattern {
        if (digits.length() > Keys.COUNT || !digits.matches("[012]*")) {
            throw new IllegalArgumentException(
                    "states must be up to 64 of the digits 0 (off), 1 (on) and 2 (blink), but is "
                            + Names.quote(digits));
        }
        digits += "0".repeat(Keys.COUNT - digits.length());
    }

    /** These states from key 1 on, and the other LEDs off. */
    public static LedPattern of(List<LedState> states) {
        return new LedPattern(Check.size("states", states, 0, Keys.COUNT).stream()
                .map(state -> switch (state) {
                    case OFF -> "0";
                    case ON -> "1";
                    case BLINK -> "2";
                })
                .collect(Collectors.joining()));
    }

    public static LedPattern fromJson(String digits) {
        return new LedPattern(digits.strip());
    }

    public static LedPattern fromJson(List<LedState> states) {
        return of(states);
    }

    /** The state of a key's LED. */
    public LedState state(int key) {
        return LedState.values()[digits.charAt(Keys.check(key) - 1) - '0'];
    }

    @Override
    public Object toJson() {
        return digits;
    }
}
