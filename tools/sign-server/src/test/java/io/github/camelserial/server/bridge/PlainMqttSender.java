package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** Publishes with QoS 1, byte by byte, since client libraries refuse or mishandle the sizes that a test needs. */
final class PlainMqttSender implements AutoCloseable {

    private final Socket socket;
    private final boolean version5;

    PlainMqttSender(int port, boolean version5) throws IOException {
        this.version5 = version5;
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(60_000);
        socket.setTcpNoDelay(true);
        byte[] flags = version5 ? new byte[] {5, 2, 0, 0, 0} : new byte[] {4, 2, 0, 0};
        assertThat(exchange(0x10, string("MQTT"), flags, string("sender" + System.nanoTime()))[1])
                .isZero();
    }

    /** A response topic comes with 32,768 bytes of correlation data. */
    void publish(String topic, byte[] body, String responseTopic) throws IOException {
        byte[] properties = responseTopic == null
                ? new byte[0]
                : join(new byte[] {8}, string(responseTopic), new byte[] {9}, string("c".repeat(32_768)));
        publishWith(topic, body, properties);
    }

    /** For MQTT 3.1.1. */
    void retain(String topic, String text) throws IOException {
        exchange(0x33, string(topic), new byte[] {0, 1}, text.getBytes(StandardCharsets.UTF_8));
    }

    void publishWith(String topic, byte[] body, byte[] properties) throws IOException {
        byte[] all = version5 ? join(length(properties.length), properties) : new byte[0];
        byte[] answer = exchange(0x32, string(topic), new byte[] {0, 1}, all, body);
        assertThat(answer.length == 2 || answer[2] >= 0)
                .as("the broker takes a message to " + topic)
                .isTrue();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    static byte[] string(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return join(new byte[] {(byte) (bytes.length >> 8), (byte) bytes.length}, bytes);
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    private byte[] exchange(int type, byte[]... parts) throws IOException {
        byte[] content = join(parts);
        socket.getOutputStream().write(join(new byte[] {(byte) type}, length(content.length), content));
        DataInputStream in = new DataInputStream(socket.getInputStream());
        assertThat(in.readUnsignedByte()).as("CONNACK or PUBACK").isIn(0x20, 0x40);
        return in.readNBytes(in.readUnsignedByte());
    }

    private static byte[] length(int value) {
        return value < 128 ? new byte[] {(byte) value} : join(new byte[] {(byte) (value | 128)}, length(value >> 7));
    }
}
