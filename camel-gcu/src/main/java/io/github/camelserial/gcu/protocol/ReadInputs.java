package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;

/**
 * Telegram 42: asks for the eight input bits. The answer is {@link Inputs}.
 *
 * @param unit the control unit, 0 on a GCU
 */
public record ReadInputs(@Default("0") int unit) implements GcuQuery {
    static final int CODE = 0x42;

    public ReadInputs {
        Check.u8("unit", unit);
    }

    public ReadInputs() {
        this(0);
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(unit).toBytes();
    }

    @Override
    public boolean isAnsweredBy(GcuEvent event) {
        return event instanceof Inputs inputs && inputs.unit() == unit;
    }
}
