package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Default;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Telegram 01: sets the host timeout. The sign goes blank and reports {@link Restarted}.
 *
 * @param hostTimeout how long the sign waits for a telegram before it resets; 0 for ever, else half seconds in two bytes
 * @param layout sent along, though the sign ignores it
 */
public record Configure(
        @Default("0") Duration hostTimeout, @Nullable Layout layout) implements GcuCommand {
    static final int CODE = 0x01;

    public Configure {
        Telegrams.checkHostTimeout(hostTimeout);
    }

    public Configure(Duration hostTimeout) {
        this(hostTimeout, null);
    }

    @Override
    public Bytes payload() {
        return (layout == null ? Layout.UNSTATED : layout).telegram(CODE, hostTimeout);
    }

    static Configure read(ByteReader in) {
        Layout layout = Layout.read(in);
        return new Configure(Telegrams.halfSeconds(in.u16()), layout.equals(Layout.UNSTATED) ? null : layout);
    }
}
