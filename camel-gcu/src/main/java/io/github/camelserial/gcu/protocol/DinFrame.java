package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;

/** What travels on the DIN 66348 links. docs/gcu.md says which parts of it are assumed. */
@Internal
public sealed interface DinFrame {

    /** The frame as it is on the wire. */
    Bytes bytes();

    /** {@code station} is the address byte on link D, and {@link Din#NO_STATION} on link C. */
    private static Bytes behind(int station, int... control) {
        return station == Din.NO_STATION ? Bytes.of(control) : Bytes.of(station).concat(Bytes.of(control));
    }

    /** Calls a station. Without an address byte it is link C's call, or on C and D the request to repeat an answer. */
    record Call(int station) implements DinFrame {
        @Override
        public Bytes bytes() {
            return behind(station, Din.ENQ);
        }
    }

    /** Answers a call with yes. */
    record Ready(int station) implements DinFrame {
        @Override
        public Bytes bytes() {
            return behind(station, Din.DLE, '0');
        }
    }

    /** Answers a call with "busy" or "nothing waiting"; without an address byte it also refuses a block. */
    record Refusal(int station) implements DinFrame {
        @Override
        public Bytes bytes() {
            return behind(station, Din.NAK);
        }
    }

    /** Acknowledges a block. */
    record Accepted() implements DinFrame {
        @Override
        public Bytes bytes() {
            return Bytes.of(Din.DLE, '1');
        }
    }

    /** Up to 128 characters of a telegram, with their check. */
    record Block(Bytes characters, boolean last) implements DinFrame {
        @Override
        public Bytes bytes() {
            return Bytes.of(Din.STX).concat(Checksum.XOR.append(characters.concat(Bytes.of(last ? Din.ETX : Din.ETB))));
        }
    }

    /** A block that fails its check. It is a frame, since its receiver must refuse it at once. */
    record DamagedBlock(Bytes bytes) implements DinFrame {}

    /** A whole telegram on link A, which has no check. */
    record Unchecked(Bytes characters) implements DinFrame {
        @Override
        public Bytes bytes() {
            return new ByteWriter().u8(Din.STX).bytes(characters).u8(Din.ETX).toBytes();
        }
    }

    /** Ends an exchange. */
    record End() implements DinFrame {
        @Override
        public Bytes bytes() {
            return Bytes.of(Din.EOT);
        }
    }
}
