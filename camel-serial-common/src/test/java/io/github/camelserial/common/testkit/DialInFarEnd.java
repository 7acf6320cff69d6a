package io.github.camelserial.common.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A serial device server that dials the host, and again whenever it has no connection. */
public final class DialInFarEnd implements FarEnd {
    private static final Logger LOG = LoggerFactory.getLogger(DialInFarEnd.class);

    /** Below the range from which clients get their ports, so that none takes one while its server does not listen. */
    private static final int FIRST_PORT = 10_000;

    private static final int PORTS = 10_000;

    /** Tests run side by side in several JVMs. Each marks a TCP port as its own by holding the UDP port of that number. */
    private static final List<DatagramSocket> CLAIMS = new ArrayList<>();

    private static int lastOffset = ThreadLocalRandom.current().nextInt(PORTS);

    private final int port = freePort();
    private final Consumer<byte[]> fromHost;
    private Thread dialler;
    private Socket socket;

    DialInFarEnd(Consumer<byte[]> fromHost) {
        this.fromHost = fromHost;
        plugIn();
    }

    /** A TCP port on loopback that nothing listens on, and that no other caller gets while this JVM runs. */
    public static synchronized int freePort() {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        for (int tried = 0; tried < PORTS; tried++) {
            lastOffset = (lastOffset + 1) % PORTS;
            int port = FIRST_PORT + lastOffset;
            try {
                // The claim comes first, since a probe of another JVM's port could keep its server from binding.
                CLAIMS.add(new DatagramSocket(port, loopback));
                new ServerSocket(port, 1, loopback).close();
                return port;
            } catch (IOException e) {
                LOG.debug("Port {} is taken", port, e);
            }
        }
        throw new IllegalStateException("all " + PORTS + " ports from " + FIRST_PORT + " on are taken");
    }

    @Override
    public String port() {
        return "listen://127.0.0.1:" + port;
    }

    private void keepDialling() {
        while (!Thread.currentThread().isInterrupted()) {
            try (Socket dialled = dial()) {
                byte[] buffer = new byte[4096];
                InputStream in = dialled.getInputStream();
                for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                    fromHost.accept(Arrays.copyOf(buffer, count));
                }
            } catch (IOException e) {
                LOG.trace("The host does not listen", e);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    /** Under the lock, so that a host which has the connection can be sent to. */
    private synchronized Socket dial() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException();
        }
        socket = new Socket("127.0.0.1", port);
        socket.setTcpNoDelay(true);
        return socket;
    }

    @Override
    public void send(byte[] bytes) {
        Socket open;
        synchronized (this) {
            open = socket;
        }
        try {
            if (open != null) {
                open.getOutputStream().write(bytes);
            }
        } catch (IOException e) {
            LOG.debug("Dropped bytes for a host that is gone", e);
        }
    }

    @Override
    public void unplug() {
        Thread ending;
        synchronized (this) {
            ending = dialler;
            dialler = null;
            if (ending == null) {
                return;
            }
            ending.interrupt();
            try (Socket open = socket) {
                LOG.debug("Hanging up {}", open);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (!ending.equals(Thread.currentThread())) {
            Threads.join(ending);
        }
    }

    @Override
    public synchronized void plugIn() {
        if (dialler == null) {
            dialler = Threads.start("far-end dialling " + port, this::keepDialling);
        }
    }

    @Override
    public synchronized int connections() {
        return socket == null || socket.isClosed() ? 0 : 1;
    }
}
