package io.github.camelserial.benchmarks;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import org.slf4j.LoggerFactory;

/**
 * Publishes short texts with QoS 1 over MQTT 3.1.1, and waits for no acknowledgement. A sender that did would be slowed by
 * the bridge, with which it shares the processor here, and so hide the bridge's own time.
 */
final class MqttSender implements AutoCloseable {

    private final Socket socket;
    private final DataOutputStream out;
    private int packetId;

    MqttSender(URI broker) throws IOException {
        socket = new Socket(broker.getHost(), broker.getPort() < 0 ? 1883 : broker.getPort());
        socket.setTcpNoDelay(true);
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), 1 << 16));
        // CONNECT, with a clean session, no keep-alive and the client id s.
        out.write(new byte[] {0x10, 13, 0, 4, 'M', 'Q', 'T', 'T', 4, 2, 0, 0, 0, 1, 's'});
        out.flush();
        if (!Arrays.equals(socket.getInputStream().readNBytes(4), new byte[] {0x20, 2, 0, 0})) {
            throw new IOException("the broker refuses a sender without a login");
        }
        Thread acknowledgements = new Thread(this::discardAnswers, "acknowledgements");
        acknowledgements.setDaemon(true);
        acknowledgements.start();
    }

    /** Topic and text are ASCII, and together have at most 123 characters. It goes out with the next {@link #flush}. */
    void publish(String topic, String text) throws IOException {
        packetId = packetId % 0xFFFF + 1;
        out.write(0x32);
        out.write(4 + topic.length() + text.length());
        out.writeUTF(topic);
        out.writeShort(packetId);
        out.writeBytes(text);
    }

    void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void discardAnswers() {
        try {
            socket.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            LoggerFactory.getLogger(MqttSender.class).debug("The sender is closed", e);
        }
    }
}
