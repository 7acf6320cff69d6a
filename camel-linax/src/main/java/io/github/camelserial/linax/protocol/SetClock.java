package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.message.Check;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Sets the clock, to the minute; without a time, to the host's at the moment of sending. */
public record SetClock(@Nullable LocalDateTime time) implements LinaxCommand {
    public SetClock {
        if (time != null) {
            Check.twoDigitYear("time", time);
        }
    }
}
