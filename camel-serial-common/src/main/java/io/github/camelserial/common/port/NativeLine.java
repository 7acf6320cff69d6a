package io.github.camelserial.common.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.time.Duration;

/** A line through jSerialComm. Its first use loads the native library, and throws a LinkageError if it cannot. */
final class NativeLine implements SerialLine {
    /** Only a safety net: closing ends a read at once. */
    private static final int READ_TIMEOUT_MILLIS = 1000;

    private final SerialPort port;
    private final NativeCalls calls = new NativeCalls();

    private NativeLine(SerialPort port) {
        this.port = port;
    }

    /** Synchronized, because jSerialComm keeps the reason for a failed open in one variable for all ports. */
    static synchronized SerialLine open(String name, String device, LineSettings settings, Keying keying)
            throws IOException {
        SerialPort port;
        try {
            // Always a fresh object: an old one keeps the old target of a symbolic link.
            port = SerialPort.getCommPort(device);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException(SerialErrors.missing(name), e);
        }
        configure(port, settings, keying);
        if (!port.openPort(0)) {
            throw new IOException(SerialErrors.explain(name, settings, port.getLastErrorCode(), SerialOpener.WINDOWS));
        }
        ExitGrace.opened();
        return new NativeLine(port);
    }

    static void configure(SerialPort port, LineSettings settings, Keying keying) {
        port.setComPortParameters(
                settings.baudRate(),
                settings.dataBits(),
                settings.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
                settings.parity().ordinal());
        // A blocking write waits until the driver has drained, which only keying needs to know.
        int writeMode = keying.rts() ? SerialPort.TIMEOUT_WRITE_BLOCKING : 0;
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING | writeMode, READ_TIMEOUT_MILLIS, 0);
        Boolean rs485 = keying.rs485();
        if (rs485 == null) {
            // Or else opening would turn off an RS-485 mode that was set at boot.
            port.disableRs485ModeControl();
        } else {
            // The result says nothing: it is true even if the driver has no such mode.
            port.setRs485ModeParameters(
                    rs485, true, false, keying.echo(), micros(keying.lead()), micros(keying.trail()));
        }
        if (keying.rts()) {
            port.clearRTS();
        }
        if (Boolean.FALSE.equals(keying.dtr())) {
            port.clearDTR();
        } else if (Boolean.TRUE.equals(keying.dtr())) {
            port.setDTR();
        }
    }

    private static int micros(Duration time) {
        return (int) (time.toNanos() / 1000);
    }

    @Override
    public int read(byte[] buffer) {
        return calls.make(() -> port.readBytes(buffer, buffer.length));
    }

    @Override
    public boolean write(byte[] bytes) {
        return calls.make(() -> port.writeBytes(bytes, bytes.length)) == bytes.length;
    }

    @Override
    public boolean rts(boolean on) {
        return calls.make(() -> (on ? port.setRTS() : port.clearRTS()) ? 1 : 0) == 1;
    }

    @Override
    public void close() {
        calls.end();
        port.closePort();
        ExitGrace.closed();
    }
}
