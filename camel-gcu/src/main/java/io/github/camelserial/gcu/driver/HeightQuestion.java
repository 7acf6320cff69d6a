package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.gcu.protocol.ReadConfiguration;
import org.jspecify.annotations.Nullable;

/** Asks a sign how many lines it has, until it has said so or has shown that it cannot. */
final class HeightQuestion {

    /** How often a sign may refuse the question before it is taken not to know the answer. */
    private static final int REFUSALS = 2;

    private int triesLeft = REFUSALS;

    boolean isOpen() {
        return triesLeft > 0;
    }

    /** The answer goes to the dialogue's listener. */
    void ask(Dialogue dialogue, Line line, @Nullable Integer group) {
        try {
            dialogue.ask(line, new ReadConfiguration(), group);
            answered();
        } catch (DeviceRefusedException e) {
            triesLeft--;
        }
    }

    /** Another sign may have taken the place of the one that was asked. */
    void reopen() {
        triesLeft = REFUSALS;
    }

    void answered() {
        triesLeft = 0;
    }
}
