package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;

/** A port that the thread which awaits its bytes can read by itself, so that no other has to wake and pass them on. */
@Internal
public interface ReadablePort extends Wakeup.Sleep {
    /** Passes what has arrived, or the port's loss, to the listener. It does not block. */
    void readAvailable();
}
