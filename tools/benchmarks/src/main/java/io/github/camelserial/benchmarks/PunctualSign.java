package io.github.camelserial.benchmarks;

import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.port.PortListener;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.common.testkit.PseudoTerminal;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * A process with simulated signs that answer at the very time at which a wire would, where a thread that slept until
 * then would add its own lateness. For each baud rate among its arguments it has one sign on a pseudo-terminal and two
 * on sockets, and it prints a line with their ports.
 */
public final class PunctualSign implements PortListener {
    private final Port wire;
    private final Consumer<byte[]> host;

    private PunctualSign(int baudRate, Consumer<byte[]> host) {
        this.host = host;
        SimulatedWire simulated = new SimulatedWire();
        simulated.add(new SimulatedSign(1));
        try {
            wire = simulated.open(LineSettings.of(baudRate, "8E1"), this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void main(String[] args) throws IOException {
        for (String argument : args) {
            int baudRate = Integer.parseInt(argument);
            System.out.println(String.join(",", onTerminal(baudRate), onSocket(baudRate), onSocket(baudRate)));
        }
        System.in.readAllBytes();
    }

    private static String onTerminal(int baudRate) {
        AtomicReference<PseudoTerminal> terminal = new AtomicReference<>();
        PunctualSign sign = new PunctualSign(
                baudRate, bytes -> Objects.requireNonNull(terminal.get()).send(bytes));
        PseudoTerminal opened = new PseudoTerminal(sign::hear);
        terminal.set(opened);
        return "serial:" + opened.path();
    }

    private static String onSocket(int baudRate) throws IOException {
        ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Thread thread = new Thread(() -> serve(server, baudRate));
        thread.setDaemon(true);
        thread.start();
        return "tcp://localhost:" + server.getLocalPort();
    }

    private static void serve(ServerSocket server, int baudRate) {
        try (server;
                Socket socket = server.accept()) {
            socket.setTcpNoDelay(true);
            PrintStream out = new PrintStream(socket.getOutputStream(), false, StandardCharsets.ISO_8859_1);
            PunctualSign sign = new PunctualSign(baudRate, out::writeBytes);
            InputStream in = socket.getInputStream();
            byte[] buffer = new byte[256];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                sign.hear(Arrays.copyOf(buffer, count));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void hear(byte[] bytes) {
        try {
            wire.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void received(byte[] bytes, long arrival) {
        Bench.spinUntil(arrival);
        host.accept(bytes);
    }

    @Override
    public void lost(IOException cause) {
        throw new UncheckedIOException(cause);
    }
}
