package io.github.camelserial.common.port;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.OptionalInt;

/** The line settings of RFC 2217, each with its command code and the width of its value in bytes. */
enum ComPortSetting {
    BAUD_RATE(1, 4),
    DATA_BITS(2, 1),
    PARITY(3, 1),
    STOP_BITS(4, 1);

    /** The server answers a command with its code plus this. */
    private static final int ANSWER = 100;

    private final int code;
    private final int width;

    ComPortSetting(int code, int width) {
        this.code = code;
        this.width = width;
    }

    int valueIn(LineSettings settings) {
        return switch (this) {
            case BAUD_RATE -> settings.baudRate();
            case DATA_BITS -> settings.dataBits();
            case PARITY -> settings.parity().ordinal() + 1;
            case STOP_BITS -> settings.stopBits();
        };
    }

    /** The content of the subnegotiation that sets it. */
    Bytes request(LineSettings settings) {
        Bytes value =
                Bytes.copyOf(ByteBuffer.allocate(4).putInt(valueIn(settings)).array());
        return Bytes.of(Telnet.COM_PORT, code).concat(value.slice(4 - width));
    }

    /** The value that the server reports, if the subnegotiation is its answer to this setting. */
    OptionalInt answerIn(Bytes content) {
        if (content.length() < 2 + width || !content.startsWith(Bytes.of(Telnet.COM_PORT, code + ANSWER))) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(new BigInteger(1, content.slice(2, 2 + width).toArray()).intValue());
    }

    /** A server may report the rate that its divisor really gives; a UART bears an error of about 2 %. */
    boolean accepts(LineSettings settings, int reported) {
        long wanted = valueIn(settings);
        return Math.abs(reported - wanted) <= (this == BAUD_RATE ? wanted / 50 : 0);
    }

    /** Such as {@code parity even}. */
    String describe(int value) {
        LineSettings.Parity[] parities = LineSettings.Parity.values();
        boolean named = this == PARITY && value >= 1 && value <= parities.length;
        return this + " " + (named ? Names.of(parities[value - 1]) : String.valueOf(value));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
