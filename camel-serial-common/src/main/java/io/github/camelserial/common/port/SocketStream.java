package io.github.camelserial.common.port;

import java.io.EOFException;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connected socket, with or without TLS, on which no call blocks. */
final class SocketStream {
    private static final Logger LOG = LoggerFactory.getLogger(SocketStream.class);
    private static final int READ_SIZE = 4096;

    /** Bounds one read, so that a peer which never pauses cannot hold the thread. */
    private static final int MOST_READS = 16;

    private final SocketChannel channel;
    private final @Nullable TlsCodec tls;
    private final ByteBuffer input = ByteBuffer.allocateDirect(READ_SIZE);
    private final Deque<ByteBuffer> unsent = new ArrayDeque<>();

    /** Takes the socket over, and closes it on failure. */
    SocketStream(SocketChannel channel, @Nullable SSLEngine engine) throws IOException {
        this.channel = channel;
        try {
            channel.configureBlocking(false);
            tls = engine == null ? null : new TlsCodec(engine);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    SelectionKey register(Selector selector) throws IOException {
        return channel.register(selector, SelectionKey.OP_READ);
    }

    /** Whether the TLS handshake is over, or there is none. */
    synchronized boolean isReady() {
        return tls == null || tls.isSecured();
    }

    /**
     * The data that has arrived, if any.
     *
     * @throws EOFException if the peer has closed the connection, and all that it sent has been read
     */
    synchronized byte[] read() throws IOException {
        if (tls == null) {
            return readSocket();
        } else if (tls.isClosedByPeer()) {
            throw new EOFException();
        }
        try {
            byte[] records = readSocket();
            return records.length == 0 ? records : tls.decrypt(records);
        } finally {
            sendRecords(tls);
        }
    }

    private byte[] readSocket() throws IOException {
        byte[] bytes = {};
        int count = READ_SIZE;
        for (int reads = 0; count == READ_SIZE && reads < MOST_READS; reads++) {
            count = channel.read(input.clear());
            if (count < 0 && bytes.length == 0) {
                throw new EOFException();
            } else if (count > 0) {
                bytes = Arrays.copyOf(bytes, bytes.length + count);
                input.get(0, bytes, bytes.length - count, count);
            }
        }
        return bytes;
    }

    /** The next steps of the handshake, or an alert that says why it failed. */
    private void sendRecords(TlsCodec codec) {
        try {
            send(codec.takeOutput());
        } catch (IOException e) {
            LOG.debug("The next read will find the connection lost", e);
        }
    }

    /** Sends the data, which it may keep, and returns whether the socket has taken all that is due. */
    synchronized boolean write(byte[] data) throws IOException {
        if (tls == null) {
            return send(data);
        }
        tls.encrypt(data);
        return send(tls.takeOutput());
    }

    private boolean send(byte[] bytes) throws IOException {
        if (bytes.length > 0) {
            unsent.add(ByteBuffer.wrap(bytes));
        }
        return flush();
    }

    /** Returns whether the socket has taken all that is due. */
    synchronized boolean flush() throws IOException {
        for (ByteBuffer next = unsent.peek(); next != null; next = unsent.peek()) {
            channel.write(next);
            if (next.hasRemaining()) {
                return false;
            }
            unsent.remove();
        }
        return true;
    }

    /** Tells the peer that nothing more will come. */
    synchronized void shutdownOutput() throws IOException {
        if (tls != null) {
            tls.sayGoodbye();
            sendRecords(tls);
        }
        channel.shutdownOutput();
    }

    /** Lets the system finish the closing handshake after {@link #close}. */
    void linger() throws IOException {
        channel.setOption(StandardSocketOptions.SO_LINGER, -1);
    }

    /** Unless it may {@link #linger}, this resets the connection and discards what the peer has not acknowledged. */
    void close() {
        Sockets.close(channel);
    }
}
