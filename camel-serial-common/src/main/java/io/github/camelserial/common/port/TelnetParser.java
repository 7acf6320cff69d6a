package io.github.camelserial.common.port;

import io.github.camelserial.common.frame.Bytes;
import java.util.Arrays;

/** Splits a binary Telnet stream, cut anywhere, into data and commands. No input makes it throw or grow. */
final class TelnetParser {
    /** The answers of RFC 2217 have six bytes at most. Only a signature is longer, and nobody here reads it. */
    static final int LONGEST_SUBNEGOTIATION = 256;

    /** Hears the parts in the order of the stream. */
    interface Handler {
        void data(int value);

        /** The verb is WILL, WONT, DO or DONT. */
        void negotiation(int verb, int option);

        /** The option and its parameters, unescaped. */
        void subnegotiation(Bytes content);
    }

    private enum State {
        DATA,
        COMMAND,
        OPTION,
        SUBNEGOTIATION,
        SUBNEGOTIATION_COMMAND
    }

    private final Handler handler;
    private final byte[] content = new byte[LONGEST_SUBNEGOTIATION];
    private State state = State.DATA;
    private int length;
    private int verb;

    TelnetParser(Handler handler) {
        this.handler = handler;
    }

    void feed(byte[] bytes) {
        for (byte next : bytes) {
            int value = next & 0xFF;
            state = switch (state) {
                case DATA -> value == Telnet.IAC ? State.COMMAND : data(value);
                case COMMAND -> command(value);
                case OPTION -> option(value);
                case SUBNEGOTIATION -> value == Telnet.IAC ? State.SUBNEGOTIATION_COMMAND : collect(value);
                case SUBNEGOTIATION_COMMAND -> value == Telnet.IAC ? collect(value) : endSubnegotiation(value);
            };
        }
    }

    private State data(int value) {
        handler.data(value);
        return State.DATA;
    }

    private State command(int value) {
        verb = value;
        length = 0;
        return switch (value) {
            case Telnet.IAC -> data(value);
            case Telnet.WILL, Telnet.WONT, Telnet.DO, Telnet.DONT -> State.OPTION;
            case Telnet.SB -> State.SUBNEGOTIATION;
            default -> State.DATA;
        };
    }

    private State option(int value) {
        handler.negotiation(verb, value);
        return State.DATA;
    }

    /** Gives up on a subnegotiation that never ends, which would otherwise swallow all later data. */
    private State collect(int value) {
        if (length == content.length) {
            return data(value);
        }
        content[length++] = (byte) value;
        return State.SUBNEGOTIATION;
    }

    private State endSubnegotiation(int value) {
        if (value != Telnet.SE) {
            return command(value);
        }
        handler.subnegotiation(Bytes.copyOf(Arrays.copyOf(content, length)));
        return State.DATA;
    }
}
