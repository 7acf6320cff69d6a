package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.JsonName;

/**
 * Telegram 82: the sign has found a fault.
 *
 * @param code one byte; the manual knows only {@link #NO_LCD_VOLTAGE}
 * @param unit the control unit, 0 on a GCU
 */
@JsonName("error")
public record SignError(int code, int unit) implements GcuEvent {
    /** The LCD voltage is missing. */
    public static final int NO_LCD_VOLTAGE = 0x08;

    static final int CODE = 0x82;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(code, unit).toBytes();
    }
}
