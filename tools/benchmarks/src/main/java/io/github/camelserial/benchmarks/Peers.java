package io.github.camelserial.benchmarks;

import com.digitalpetri.modbus.client.ModbusRtuClient;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.serial.client.SerialPortClientTransport;
import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.facade.ModbusSerialMaster;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;
import io.github.camelserial.common.testkit.PseudoTerminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.LoggerFactory;

/** Round trips a second, beside other libraries that exchange the same frames with the same responder. */
final class Peers {
    private static final int SECONDS = 3;
    private static final int BAUD_RATE = 115_200;

    /** Modbus: read one register, and its value. */
    private static final Bytes REQUEST = Bytes.hex("01 03 00 00 00 01");

    private static final byte[] RESPONSE =
            Checksum.CRC16_MODBUS.append(Bytes.hex("01 03 02 00 2a")).toArray();

    private Peers() {}

    static String terminal() throws Exception {
        double own;
        double j2mod;
        double petri;
        try (PseudoTerminal terminal = responder();
                Bench bench = new Bench("serial:" + terminal.path() + "?baudRate=" + BAUD_RATE)) {
            own = Bench.rate(
                    SECONDS,
                    bench.route(
                            "serialbus:b?checksum=crc16Modbus&framing=lengthField&lengthOffset=2", REQUEST.toArray()));
        }
        try (PseudoTerminal terminal = responder()) {
            SerialParameters line = new SerialParameters();
            line.setPortName(terminal.path().toString());
            line.setBaudRate(BAUD_RATE);
            line.setEncoding(Modbus.SERIAL_ENCODING_RTU);
            // The shortest delay that it takes: 0 would mean its default.
            ModbusSerialMaster master = new ModbusSerialMaster(line, 1000, 1);
            master.connect();
            j2mod = Bench.rate(SECONDS, () -> master.readMultipleRegisters(1, 0, 1));
            master.disconnect();
        }
        try (PseudoTerminal terminal = responder()) {
            ModbusRtuClient client = ModbusRtuClient.create(SerialPortClientTransport.create(
                    line -> line.setSerialPort(terminal.path().toString()).setBaudRate(BAUD_RATE)));
            client.connect();
            petri = Bench.rate(SECONDS, () -> client.readHoldingRegisters(1, new ReadHoldingRegistersRequest(0, 1)));
            client.disconnect();
        }
        return Bench.format(
                "%.2f of j2mod, %.2f of digitalpetri (%.0f, %.0f and %.0f a second)",
                own / j2mod, own / petri, own, j2mod, petri);
    }

    static String tcp() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
                Bench bench = new Bench("tcp://localhost:" + server.getLocalPort() + "?baudRate=" + BAUD_RATE)) {
            answerLines(server);
            answerLines(server);
            double own = Bench.rate(SECONDS, bench.route("serialbus:b?end=0a&framing=delimited", "request"));
            double netty = Bench.rate(
                    SECONDS,
                    bench.route("netty:tcp://localhost:" + server.getLocalPort() + "?textline=true", "request"));
            return Bench.format("%.2f of camel-netty (%.0f and %.0f a second)", own / netty, own, netty);
        }
    }

    private static PseudoTerminal responder() {
        AtomicReference<PseudoTerminal> terminal = new AtomicReference<>();
        AtomicInteger received = new AtomicInteger();
        terminal.set(new PseudoTerminal(bytes -> {
            if (received.addAndGet(bytes.length) % (REQUEST.length() + 2) == 0) {
                Objects.requireNonNull(terminal.get()).send(RESPONSE);
            }
        }));
        return Objects.requireNonNull(terminal.get());
    }

    private static void answerLines(ServerSocket server) {
        Thread thread = new Thread(() -> {
            try (Socket socket = server.accept()) {
                socket.setTcpNoDelay(true);
                BufferedReader in =
                        new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
                while (in.readLine() != null) {
                    socket.getOutputStream().write("answer\n".getBytes(StandardCharsets.US_ASCII));
                }
            } catch (IOException e) {
                LoggerFactory.getLogger(Peers.class).debug("The client has gone", e);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
