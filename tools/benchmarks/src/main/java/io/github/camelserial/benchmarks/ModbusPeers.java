package io.github.camelserial.benchmarks;

import com.digitalpetri.modbus.client.ModbusRtuClient;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.serial.client.SerialPortClientTransport;
import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.facade.ModbusSerialMaster;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.testkit.PseudoTerminal;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Round trips on a paced pseudo-terminal, beside two Modbus libraries that exchange the same frames. */
final class ModbusPeers {
    private static final int BAUD_RATE = 115_200;

    /** What Modbus RTU asks for between frames above 19200 baud. */
    private static final Duration GAP = Duration.ofNanos(1_750_000);

    /** Modbus, without the check: read one register, and its value. */
    private static final Bytes REQUEST = Bytes.hex("01 03 00 00 00 01");

    private static final Bytes RESPONSE = Bytes.hex("01 03 02 00 2a");
    private static final String URI = "serialbus:b?checksum=crc16Modbus&framing=lengthField&lengthOffset=2&gap=1750us";

    private ModbusPeers() {}

    static String compare() throws Exception {
        try (PseudoTerminal first = responder();
                PseudoTerminal second = responder();
                PseudoTerminal third = responder();
                Bench bench = new Bench("serial:" + first.path() + "?baudRate=" + BAUD_RATE)) {
            ModbusSerialMaster j2mod = j2mod(second);
            ModbusRtuClient petri = petri(third);

            Trip byJ2mod = () -> j2mod.readMultipleRegisters(1, 0, 1)[0].toBytes();
            Trip byPetri = () -> petri.readHoldingRegisters(1, new ReadHoldingRegistersRequest(0, 1))
                    .registers();
            byte[] register = RESPONSE.slice(3).toArray();
            Race race = new Race(
                    bench.route(URI, REQUEST.toArray()).answering(RESPONSE.toArray()),
                    withGap(byJ2mod).answering(register),
                    withGap(byPetri).answering(register));
            j2mod.disconnect();
            petri.disconnect();
            return Bench.format(
                    "%.2f of j2mod, %.2f of digitalpetri (%.0f, %.0f and %.0f a second)",
                    race.ratio(0, 1), race.ratio(0, 2), race.rate(0), race.rate(1), race.rate(2));
        }
    }

    /** The libraries keep no gap of their own here, so their caller does. */
    private static Trip withGap(Trip trip) {
        AtomicLong free = new AtomicLong(System.nanoTime());
        return () -> {
            while (System.nanoTime() - free.get() < 0) {
                LockSupport.parkNanos(free.get() - System.nanoTime());
            }
            Object answer = trip.run();
            free.set(System.nanoTime() + GAP.toNanos());
            return answer;
        };
    }

    private static ModbusSerialMaster j2mod(PseudoTerminal terminal) throws Exception {
        SerialParameters line = new SerialParameters();
        line.setPortName(terminal.path().toString());
        line.setBaudRate(BAUD_RATE);
        line.setEncoding(Modbus.SERIAL_ENCODING_RTU);
        // With 0 it waits for what is left of a millisecond since the last frame. Any other delay is at least as long.
        ModbusSerialMaster master = new ModbusSerialMaster(line, 1000, 0);
        master.connect();
        return master;
    }

    private static ModbusRtuClient petri(PseudoTerminal terminal) throws Exception {
        // Its timer thread wakes for each request when the timeout would have ended. With the usual five seconds that
        // work falls into another contender's turn; with an hour nobody pays for it.
        ModbusRtuClient client = ModbusRtuClient.create(
                SerialPortClientTransport.create(
                        line -> line.setSerialPort(terminal.path().toString()).setBaudRate(BAUD_RATE)),
                options -> options.setRequestTimeout(Duration.ofHours(1)));
        client.connect();
        return client;
    }

    private static PseudoTerminal responder() {
        byte[] response = Checksum.CRC16_MODBUS.append(RESPONSE).toArray();
        int requestLength = Checksum.CRC16_MODBUS.append(REQUEST).length();
        AtomicReference<PseudoTerminal> terminal = new AtomicReference<>();
        AtomicLong received = new AtomicLong();
        terminal.set(new PseudoTerminal(bytes -> {
            if (received.addAndGet(bytes.length) % requestLength == 0) {
                Bench.spinUntil(System.nanoTime()
                        + LineSettings.of(BAUD_RATE, "8N1").nanosFor(requestLength + response.length));
                Objects.requireNonNull(terminal.get()).send(response);
            }
        }));
        return Objects.requireNonNull(terminal.get());
    }
}
