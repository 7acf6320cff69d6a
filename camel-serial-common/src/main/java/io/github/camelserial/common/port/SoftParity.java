package io.github.camelserial.common.port;

import java.io.IOException;

/**
 * Carries a 7-bit format with parity over a port that runs 8 bits without. Both look the same on the wire, with the
 * parity in the place of the eighth bit.
 */
record SoftParity(PortOpener opener) implements PortOpener {
    /** Stands for a character with the wrong parity. Leaving it out could turn key 12 into key 2. */
    private static final byte DAMAGED = (byte) 0xFF;

    /** The settings of the port that carries those of the line. */
    static LineSettings carrier(LineSettings line) {
        if (line.dataBits() != 7 || line.parity() == LineSettings.Parity.NONE) {
            throw new IllegalArgumentException(
                    "softParity needs 7 data bits with parity, such as format=7E1, but the format is " + line.format());
        }
        return new LineSettings(line.baudRate(), 8, LineSettings.Parity.NONE, line.stopBits());
    }

    @Override
    public Port open(LineSettings settings, PortListener listener) throws IOException {
        return new Encoder(opener.open(carrier(settings), new Decoder(listener, settings.parity())), settings.parity());
    }

    @Override
    public Runnable reserve() {
        return opener.reserve();
    }

    private static byte withParity(byte value, LineSettings.Parity parity) {
        int data = value & 0x7F;
        boolean set = switch (parity) {
            case EVEN -> Integer.bitCount(data) % 2 == 1;
            case ODD -> Integer.bitCount(data) % 2 == 0;
            case MARK -> true;
            case SPACE, NONE -> false;
        };
        return (byte) (set ? data | 0x80 : data);
    }

    private record Encoder(Port port, LineSettings.Parity parity) implements Port {
        @Override
        public void write(byte[] bytes) throws IOException {
            byte[] encoded = new byte[bytes.length];
            for (int i = 0; i < bytes.length; i++) {
                encoded[i] = withParity(bytes[i], parity);
            }
            port.write(encoded);
        }

        @Override
        public void close() {
            port.close();
        }

        @Override
        public void abort() {
            port.abort();
        }

        @Override
        public boolean canStall() {
            return port.canStall();
        }
    }

    private record Decoder(PortListener listener, LineSettings.Parity parity) implements PortListener {
        @Override
        public void received(byte[] bytes, long arrival) {
            byte[] decoded = new byte[bytes.length];
            for (int i = 0; i < bytes.length; i++) {
                decoded[i] = bytes[i] == withParity(bytes[i], parity) ? (byte) (bytes[i] & 0x7F) : DAMAGED;
            }
            listener.received(decoded, arrival);
        }

        @Override
        public void lost(IOException cause) {
            listener.lost(cause);
        }

        @Override
        public boolean reads(ReadablePort port) {
            return listener.reads(port);
        }

        @Override
        public ThreadSource threads() {
            return listener.threads();
        }
    }
}
