package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;

/** What travels on the {@code mis1} link. */
@Internal
public sealed interface Mis1Frame {

    /** The frame as it is on the wire. */
    Bytes bytes();

    /** A host's telegram to the sign at an address from 0 to 127. */
    record Telegram(int address, Bytes payload) implements Mis1Frame {
        @Override
        public Bytes bytes() {
            return Mis1.select(address).concat(Mis1.block(payload));
        }
    }

    /** Asks the sign at an address for its oldest waiting telegram. */
    record Poll(int address) implements Mis1Frame {
        @Override
        public Bytes bytes() {
            return Mis1.select(address).concat(Bytes.of(Mis1.ENQ));
        }
    }

    /** A sign's telegram, sent when it is polled. */
    record Report(Bytes payload) implements Mis1Frame {
        @Override
        public Bytes bytes() {
            return Mis1.block(payload);
        }
    }

    /** Accepts a telegram, from either side. */
    record Ack() implements Mis1Frame {
        @Override
        public Bytes bytes() {
            return Bytes.of(Mis1.ACK);
        }
    }

    /** Refuses a telegram, or answers a poll when nothing is waiting. */
    record Nak() implements Mis1Frame {
        @Override
        public Bytes bytes() {
            return Bytes.of(Mis1.NAK);
        }
    }
}
