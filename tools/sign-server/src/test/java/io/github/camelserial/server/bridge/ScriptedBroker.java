package io.github.camelserial.server.bridge;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** An MQTT broker on loopback that passes nothing on, for answers that no real one here can be set up to give. */
final class ScriptedBroker implements AutoCloseable {

    final AtomicInteger subscriptions = new AtomicInteger();
    final AtomicInteger pings = new AtomicInteger();
    final List<Integer> connectFlags = new CopyOnWriteArrayList<>();

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final byte[] properties;
    private final int granted;

    /**
     * Starts it.
     *
     * @param properties those of its CONNACK; null if it has only MQTT 3.1.1
     * @param granted the code of its SUBACK
     */
    ScriptedBroker(byte[] properties, int granted) throws IOException {
        this.properties = properties;
        this.granted = granted;
        threads.submit(() -> {
            while (true) {
                Socket client = server.accept();
                threads.submit(() -> serve(client));
            }
        });
    }

    String option() {
        return "--broker=mqtt://127.0.0.1:" + server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdown();
    }

    private Void serve(Socket client) throws IOException {
        try (client) {
            DataInputStream in = new DataInputStream(client.getInputStream());
            while (true) {
                int first = in.readUnsignedByte();
                int length = in.readUnsignedByte();
                byte[] packet = in.readNBytes(length < 128 ? length : length - 128 + 128 * in.readUnsignedByte());
                client.getOutputStream().write(answer(first >> 4, packet));
            }
        }
    }

    private byte[] answer(int type, byte[] packet) {
        switch (type) {
            case 1:
                connectFlags.add(packet[7] & 0xFF);
                return properties == null
                        ? new byte[] {0x20, 2, 0, (byte) (packet[6] == 4 ? 0 : 1)}
                        : PlainMqttSender.join(
                                new byte[] {0x20, (byte) (3 + properties.length), 0, 0, (byte) properties.length},
                                properties);
            case 3:
                return new byte[] {0x40, 2, packet[2 + packet[1]], packet[3 + packet[1]]};
            case 8:
                subscriptions.incrementAndGet();
                return properties == null
                        ? new byte[] {(byte) 0x90, 3, packet[0], packet[1], (byte) granted}
                        : new byte[] {(byte) 0x90, 4, packet[0], packet[1], 0, (byte) granted};
            case 12:
                pings.incrementAndGet();
                return new byte[] {(byte) 0xD0, 0};
            default:
                return new byte[0];
        }
    }
}
