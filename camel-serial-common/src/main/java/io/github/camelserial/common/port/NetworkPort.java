package io.github.camelserial.common.port;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A connection to a serial device server. */
@SuppressWarnings("FutureReturnValueIgnored") // A channel that fails ends up in fail(), whichever call broke it.
final class NetworkPort implements Port {
    /** A server that takes nothing for this long, with all buffers full, counts as lost. */
    private static final long STALL_SECONDS = 5;

    private static final long CLOSING_SECONDS = 2;

    private final ServerAddress server;
    private final Channel channel;
    private final @Nullable ComPortSession session;
    private final PortListener listener;
    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private final AtomicBoolean ended = new AtomicBoolean();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean handshaking;
    private volatile @Nullable ChannelFuture lastWrite;

    NetworkPort(ServerAddress server, Channel channel, @Nullable ComPortSession session, PortListener listener) {
        this.server = server;
        this.channel = channel;
        this.session = session;
        this.listener = listener;
        handshaking = channel.pipeline().get(SslHandler.class) != null;
    }

    /** Blocks until TLS and Telnet are agreed. On failure the port is closed, and the listener hears nothing. */
    void start(Duration timeout) throws IOException {
        channel.pipeline().addLast(new Inbound());
        SharedLoop.acquire().register(channel);
        try {
            ready.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            close();
            throw new IOException(Sockets.reason(e.getCause()), e.getCause());
        } catch (TimeoutException e) {
            String awaited = handshaking || session == null
                    ? "did not finish the handshake; check that both sides agree on TLS"
                    : session.awaited();
            close();
            throw new IOException(server + " " + awaited + " (connectTimeout is " + timeout.toMillis() + "ms)", e);
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while connecting to " + server);
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        awaitRoom();
        if (ended.get()) {
            throw new IOException("the connection to " + server + " is closed");
        }
        lastWrite = send(session == null ? bytes.clone() : Telnet.escape(bytes));
    }

    /** Waits only when Netty holds more than its high-water mark of 64 KB. */
    private void awaitRoom() throws IOException {
        ChannelFuture last = lastWrite;
        try {
            if (last != null && !ended.get() && !channel.isWritable() && !last.await(STALL_SECONDS, TimeUnit.SECONDS)) {
                throw fail("has stopped taking bytes; check its flow control, or restart it", null);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while sending to " + server);
        }
    }

    private ChannelFuture send(byte[] bytes) {
        return channel.writeAndFlush(Unpooled.wrappedBuffer(bytes));
    }

    private IOException fail(String what, @Nullable Throwable cause) {
        IOException failure = new IOException(server + " " + what, cause);
        if (ended.compareAndSet(false, true)) {
            channel.close();
            if (!ready.completeExceptionally(failure)) {
                listener.lost(failure);
            }
        }
        return failure;
    }

    @Override
    public void close() {
        ended.set(true);
        if (closed.compareAndSet(false, true)) {
            ChannelFuture closing = channel.close();
            if (!channel.eventLoop().inEventLoop()) {
                // Most servers take one client, so this one must be gone before the next connects.
                closing.awaitUninterruptibly(CLOSING_SECONDS, TimeUnit.SECONDS);
            }
            SharedLoop.release();
        }
    }

    private final class Inbound extends SimpleChannelInboundHandler<ByteBuf> {
        @Override
        public void channelActive(ChannelHandlerContext context) {
            if (!handshaking) {
                begin();
            }
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (handshaking && event instanceof SslHandshakeCompletionEvent handshake) {
                if (handshake.isSuccess()) {
                    handshaking = false;
                    begin();
                } else {
                    fail(
                            "failed the TLS handshake (" + Sockets.reason(handshake.cause()) + "); check that it speaks"
                                    + " TLS, that its certificate names this host, and that sslContextParameters"
                                    + " trusts it",
                            handshake.cause());
                }
            }
        }

        private void begin() {
            if (session == null) {
                ready.complete(null);
            } else {
                send(session.takeOutput());
            }
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf message) {
            long arrival = System.nanoTime();
            byte[] bytes = ByteBufUtil.getBytes(message);
            byte[] data = session == null ? bytes : negotiate(session, bytes);
            if (data.length > 0 && !ended.get()) {
                listener.received(data, arrival);
            }
        }

        private byte[] negotiate(ComPortSession telnet, byte[] bytes) {
            byte[] data = telnet.receive(bytes);
            byte[] answers = telnet.takeOutput();
            if (answers.length > 0) {
                send(answers);
            }
            String refusal = telnet.refusal();
            if (refusal != null) {
                fail(refusal, null);
            } else if (telnet.isReady()) {
                ready.complete(null);
            }
            return data;
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            fail("closed the connection; check that it is on, and that no other client holds its port", null);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            fail(
                    "is cut off (" + Sockets.reason(cause) + "); check the network, and that no other client holds its"
                            + " port",
                    cause);
        }
    }
}
