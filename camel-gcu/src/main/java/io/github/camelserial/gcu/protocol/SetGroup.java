package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;

/**
 * Telegram 50: sets the group byte. A sign that is switched to expect one ignores telegrams with any other.
 *
 * @param group one byte
 */
public record SetGroup(int group) implements GcuCommand {
    static final int CODE = 0x50;

    public SetGroup {
        Check.u8("group", group);
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(group).toBytes();
    }

    @Override
    public boolean service() {
        return true;
    }
}
