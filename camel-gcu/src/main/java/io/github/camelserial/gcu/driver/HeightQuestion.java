package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.gcu.protocol.Layout;
import io.github.camelserial.gcu.protocol.ReadConfiguration;
import java.util.function.IntConsumer;

/** Asks a sign how many lines it has, until it has said so or has shown that it cannot. */
final class HeightQuestion {

    /** How often a sign may refuse the question before it is taken not to know the answer. */
    private static final int REFUSALS = 2;

    private final Sign sign;
    private final Dialogue dialogue;
    private final IntConsumer learn;
    private int triesLeft = REFUSALS;

    HeightQuestion(Sign sign, Dialogue dialogue, IntConsumer learn) {
        this.sign = sign;
        this.dialogue = dialogue;
        this.learn = learn;
    }

    boolean isOpen() {
        return triesLeft > 0 && sign.device().settings().find(GcuSettings.LINES) == null && sign.confirms();
    }

    /** The answer goes to the dialogue's listener. */
    void ask(Line line) {
        try {
            dialogue.ask(line, new ReadConfiguration(), sign.group());
            triesLeft = 0;
        } catch (DeviceRefusedException e) {
            triesLeft--;
        }
    }

    /** Another sign may have taken the place of the one that was asked. */
    void reopen() {
        triesLeft = REFUSALS;
    }

    void reported(Layout layout) {
        if (layout.totalLines() > 0) {
            triesLeft = 0;
            learn.accept(Math.min(256, layout.totalLines()));
        }
    }
}
