package io.github.camelserial.keypad.driver;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.keypad.protocol.KeyPressed;
import io.github.camelserial.keypad.protocol.KeyReleased;
import io.github.camelserial.keypad.protocol.KeypadFraming;
import io.github.camelserial.keypad.protocol.KeypadMessage;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Picks key events out of all that arrives, whatever conversation is under way, and times how long keys are held. */
final class KeyListener {
    private final FrameBuffer frames = new FrameBuffer();
    private final Map<Integer, Long> pressedAt = new HashMap<>();

    /** The messages that these bytes complete. */
    List<KeypadMessage> hear(Bytes bytes) {
        frames.add(bytes);
        List<KeypadMessage> messages = new ArrayList<>();
        for (KeypadMessage next = frames.next(KeypadFraming.REPORTS);
                next != null;
                next = frames.next(KeypadFraming.REPORTS)) {
            messages.add(timed(next));
        }
        return messages;
    }

    /** The start of a message must not join the end of another. */
    void forgetUnfinished() {
        frames.clear();
    }

    /** Events may have been missed, so the next release need not belong to the last press. */
    void forgetPresses() {
        pressedAt.clear();
    }

    private KeypadMessage timed(KeypadMessage message) {
        if (message instanceof KeyPressed pressed) {
            pressedAt.put(pressed.key(), System.nanoTime());
        } else if (message instanceof KeyReleased released) {
            Long since = pressedAt.remove(released.key());
            if (since != null) {
                Duration held = Duration.ofNanos(System.nanoTime() - since);
                return new KeyReleased(released.key(), held.truncatedTo(ChronoUnit.MILLIS));
            }
        }
        return message;
    }
}
