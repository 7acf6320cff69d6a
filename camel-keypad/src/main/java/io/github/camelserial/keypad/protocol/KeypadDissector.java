package io.github.camelserial.keypad.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.frame.Framing;

/** Names a keypad's traffic. Each line shows which way it went. */
@Internal
public final class KeypadDissector implements Dissector<KeypadMessage> {
    @Override
    public Framing<KeypadMessage> framing(boolean fromHost) {
        return KeypadFraming.EITHER;
    }

    @Override
    public Meaning explain(KeypadMessage frame, boolean fromHost) {
        return Meaning.of(frame instanceof KeypadCommand, null, frame);
    }
}
