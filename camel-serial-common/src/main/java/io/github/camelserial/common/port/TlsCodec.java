package io.github.camelserial.common.port;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.ssl.SslHandler;
import java.io.ByteArrayOutputStream;
import java.util.Objects;
import java.util.Queue;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;

/** TLS without I/O, by Netty's handler: records go in and data comes out, and the reverse. Not thread-safe. */
@SuppressWarnings("FutureReturnValueIgnored") // An embedded channel throws its failures from the next call.
final class TlsCodec {
    private final EmbeddedChannel channel = new EmbeddedChannel();
    private final SslHandler handler;

    TlsCodec(SSLEngine engine) {
        handler = new SslHandler(engine);
        // The port keeps one deadline for the handshake and all that follows it.
        handler.setHandshakeTimeoutMillis(0);
        channel.config().setAllocator(new UnpooledByteBufAllocator(false, true));
        channel.pipeline().addLast(handler);
    }

    /** The data in those records, which may be cut anywhere. */
    byte[] decrypt(byte[] records) throws SSLException {
        try {
            channel.writeInbound(Unpooled.wrappedBuffer(records));
        } catch (RuntimeException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new SSLException(Sockets.reason(cause), cause);
        }
        return drain(channel.inboundMessages());
    }

    void encrypt(byte[] data) {
        channel.writeAndFlush(Unpooled.wrappedBuffer(data));
    }

    void sayGoodbye() {
        handler.closeOutbound();
    }

    /** The records that are due to the peer. */
    byte[] takeOutput() {
        return drain(channel.outboundMessages());
    }

    boolean isSecured() {
        return handler.handshakeFuture().isSuccess();
    }

    boolean isClosedByPeer() {
        return handler.sslCloseFuture().isSuccess();
    }

    private static byte[] drain(Queue<Object> buffers) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (buffers.poll() instanceof ByteBuf buffer) {
            bytes.writeBytes(ByteBufUtil.getBytes(buffer));
            buffer.release();
        }
        return bytes.toByteArray();
    }
}
