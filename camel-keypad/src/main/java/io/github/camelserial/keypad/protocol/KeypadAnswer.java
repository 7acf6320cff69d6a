package io.github.camelserial.keypad.protocol;

import io.github.camelserial.common.api.Internal;

/** What a module says to a command. */
@Internal
public sealed interface KeypadAnswer extends KeypadMessage {
    /** {@code OKON}, {@code OKOF} or {@code OKBL}: the LED is set. */
    record Ok(int key, LedState state) implements KeypadAnswer {
        public Ok {
            Keys.check(key);
        }

        @Override
        public String text() {
            return "OK" + state.code() + Keys.twoDigits(key);
        }
    }

    /** {@code ACK}: one module has taken a command that was for all. */
    record Ack(int module) implements KeypadAnswer {
        public Ack {
            Keys.checkModule(module);
        }

        @Override
        public String text() {
            return "ACK" + Keys.twoDigits(module);
        }
    }

    /** {@code VERS} with four digits. It does not say which module it is from. */
    record VersionNumber(String version) implements KeypadAnswer {
        @Override
        public String text() {
            return "VERS" + version;
        }
    }
}
