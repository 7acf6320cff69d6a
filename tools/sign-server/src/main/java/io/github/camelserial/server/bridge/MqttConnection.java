package io.github.camelserial.server.bridge;

import io.github.camelserial.common.bus.wire.Backoff;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttConnAckVariableHeader;
import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttReasonCodeAndPropertiesVariableHeader;
import io.netty.handler.codec.mqtt.MqttReasonCodes;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/**
 * A connection to an MQTT broker that is made again whenever it is lost, in MQTT 5 or else 3.1.1. All but the getters runs
 * on one event loop, whose timers do not follow the wall clock.
 *
 * <p>It is written on Netty's codec because a redelivery is known by its packet id and DUP flag: Paho drops the flag, and
 * HiveMQ's client shows neither.
 */
abstract class MqttConnection {

    private static final int PATIENCE_SECONDS = 10;

    final EventLoop loop;
    final MqttAccess access;

    private final Backoff pauses;
    private volatile @Nullable MqttLimits limits;
    private volatile @Nullable Throwable failure;
    private @Nullable Channel channel;
    private boolean closed;
    private int server;
    private boolean version5 = true;
    private boolean spoke5;
    private boolean mayUse3;

    /** The broker does not let this user in. */
    static final class LoginRefused extends IOException {
        private static final long serialVersionUID = 1;

        LoginRefused(String reason) {
            super(reason);
        }
    }

    MqttConnection(MqttAccess access, EventLoop loop, Backoff pauses) {
        this.access = access;
        this.loop = loop;
        this.pauses = pauses;
    }

    /** Adds the client's id, session and will. */
    abstract MqttMessageBuilders.ConnectBuilder introduce(MqttMessageBuilders.ConnectBuilder connect);

    abstract void connected(MqttLimits stated, boolean sessionPresent);

    abstract void received(MqttMessage packet);

    /** A connection that the broker had accepted has ended. Returns what counts as the problem until the next, if anything. */
    abstract @Nullable Throwable lost(Throwable cause);

    /** The broker has refused the connection. Returns whether {@link #introduce} will now ask for less. */
    boolean askForLess() {
        return false;
    }

    /** An attempt has not even reached the broker. */
    void unreachable() {}

    final void open() {
        loop.execute(this::connect);
    }

    /** Null while it is not connected. */
    final @Nullable MqttLimits limits() {
        return limits;
    }

    /** Why there is no connection, if that is known. */
    final @Nullable Throwable failure() {
        return failure;
    }

    /** The present one. */
    final Channel channel() {
        return Objects.requireNonNull(channel);
    }

    /** Has the next attempt follow a loss at once. */
    final void resetPauses() {
        pauses.reset();
    }

    /** Ends the present connection as failed. */
    final void drop(String reason) {
        channel().pipeline().fireExceptionCaught(new IOException(reason));
    }

    /** Says goodbye, so that the broker publishes no will, and connects no more. */
    @SuppressWarnings("FutureReturnValueIgnored")
    final void disconnect() {
        closed = true;
        if (channel != null) {
            channel.writeAndFlush(MqttMessageBuilders.disconnect().build());
            channel.close();
        }
    }

    /** The name that MQTT gives a reason code, in words. */
    static String words(Enum<?> code) {
        return code.name()
                .replace("CONNECTION_REFUSED_", "")
                .replaceAll("_5$", "")
                .replace('_', ' ')
                .toLowerCase(Locale.ROOT);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void connect() {
        if (closed) {
            return;
        }
        InetSocketAddress address =
                access.servers().get(server % access.servers().size());
        Attempt attempt = new Attempt();
        ChannelFuture connecting = new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, PATIENCE_SECONDS * 1000)
                .handler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel made) {
                        SSLEngine tls = access.engine(address);
                        if (tls != null) {
                            made.pipeline().addLast(new SslHandler(tls));
                        }
                        made.pipeline()
                                .addLast(new IdleStateHandler(PATIENCE_SECONDS, 0, 0), new MqttFrames(version5))
                                // A strict decoder would refuse a topic that the broker has let through.
                                .addLast(new MqttDecoder(MqttFrames.LONGEST, Short.MAX_VALUE, false))
                                .addLast(MqttEncoder.INSTANCE, attempt);
                    }
                })
                .connect(address);
        channel = connecting.channel();
        connecting.addListener(done -> {
            if (!done.isSuccess()) {
                unreachable();
                retry(done.cause(), true);
            }
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void retry(@Nullable Throwable problem, boolean nextServer) {
        failure = problem;
        server += nextServer ? 1 : 0;
        if (!closed && !loop.isShuttingDown()) {
            loop.schedule(this::connect, pauses.next(), TimeUnit.NANOSECONDS);
        }
    }

    /** One TCP connection. */
    private final class Attempt extends SimpleChannelInboundHandler<MqttMessage> {
        private @Nullable Throwable cause;
        private boolean answered;
        private boolean againAtOnce;

        @Override
        @SuppressWarnings("FutureReturnValueIgnored")
        public void channelActive(ChannelHandlerContext context) {
            Login login = access.login();
            MqttMessageBuilders.ConnectBuilder connect = MqttMessageBuilders.connect()
                    .protocolVersion(version5 ? MqttVersion.MQTT_5 : MqttVersion.MQTT_3_1_1)
                    .keepAlive(MqttLimits.KEEP_ALIVE_SECONDS)
                    .username(login.user())
                    .password(login.password() == null ? null : login.password().getBytes(StandardCharsets.UTF_8));
            context.writeAndFlush(introduce(connect).build());
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, MqttMessage packet) {
            if (packet.decoderResult().isFailure()) {
                exceptionCaught(
                        context,
                        new IOException("the broker does not speak MQTT: "
                                + packet.decoderResult().cause().getMessage()));
            } else if (packet instanceof MqttConnAckMessage answer) {
                answered(context, answer.variableHeader());
            } else if (packet.fixedHeader().messageType() == MqttMessageType.DISCONNECT) {
                String reason = packet.variableHeader() instanceof MqttReasonCodeAndPropertiesVariableHeader header
                        ? ": " + words(MqttReasonCodes.Disconnect.valueOf(header.reasonCode()))
                        : "";
                exceptionCaught(context, new IOException("the broker has ended the connection" + reason));
            } else if (limits != null && cause == null) {
                received(packet);
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored")
        private void answered(ChannelHandlerContext context, MqttConnAckVariableHeader answer) {
            MqttConnectReturnCode code = answer.connectReturnCode();
            answered = true;
            switch (code) {
                case CONNECTION_ACCEPTED -> accepted(context, answer);
                case CONNECTION_REFUSED_UNACCEPTABLE_PROTOCOL_VERSION,
                        CONNECTION_REFUSED_UNSUPPORTED_PROTOCOL_VERSION -> {
                    againAtOnce = version5;
                    mayUse3 = version5;
                    version5 = !version5;
                    exceptionCaught(context, new IOException("the broker speaks neither MQTT 5 nor 3.1.1"));
                }
                default -> {
                    againAtOnce = askForLess();
                    boolean login = code.name().matches(".*(PASSWORD|NOT_AUTHORIZED|BANNED).*");
                    exceptionCaught(
                            context,
                            login
                                    ? new LoginRefused(words(code))
                                    : new IOException("the broker refuses the connection: " + words(code)));
                }
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored")
        private void accepted(ChannelHandlerContext context, MqttConnAckVariableHeader answer) {
            if (!version5 && !mayUse3) {
                // A broker that was only starting has hung up on MQTT 5 too, so that gets another try.
                mayUse3 = true;
                version5 = true;
                againAtOnce = true;
                context.writeAndFlush(MqttMessageBuilders.disconnect().build());
                context.close();
                return;
            }
            MqttLimits stated = MqttLimits.of(answer.properties(), version5);
            spoke5 |= version5;
            failure = null;
            limits = stated;
            access.tell(stated);
            long third = TimeUnit.SECONDS.toMillis(stated.keepAliveSeconds()) / 3;
            Future<?> pings = loop.scheduleWithFixedDelay(
                    () -> context.writeAndFlush(MqttMessage.PINGREQ), third, third, TimeUnit.MILLISECONDS);
            context.channel().closeFuture().addListener(done -> pings.cancel(false));
            connected(stated, answer.isSessionPresent());
        }

        /** A pulled cable leaves a socket open and silent. So does a subscriber that has stopped reading. */
        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof IdleStateEvent idle
                    && context.channel().config().isAutoRead()
                    && (limits == null || !idle.isFirst())) {
                exceptionCaught(context, new IOException("the broker does not answer"));
            }
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored")
        public void exceptionCaught(ChannelHandlerContext context, Throwable error) {
            cause = cause == null ? error : cause;
            context.close();
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            Throwable why = cause == null ? new IOException("the broker has closed the connection") : cause;
            if (limits != null) {
                limits = null;
                retry(lost(why), false);
                return;
            } else if (!answered && !spoke5 && Tls.refusal(why) == null) {
                // Many brokers hang up on a version that they do not know.
                againAtOnce = version5;
                mayUse3 &= version5;
                version5 = !version5;
            }
            if (againAtOnce) {
                connect();
            } else {
                retry(why, true);
            }
        }
    }
}
