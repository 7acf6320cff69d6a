package io.github.camelserial.common.port;

import io.netty.channel.Channel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/** Opens a connection to a serial device server, raw or by RFC 2217. */
record NetworkOpener(
        ServerAddress server, boolean rfc2217, @Nullable SSLContext tls, Duration timeout) implements PortOpener {
    /** Closing does not wait long to say goodbye to a server that has stopped reading. */
    private static final int CLOSE_NOTIFY_MILLIS = 500;

    @Override
    public Port open(LineSettings settings, PortListener listener) throws IOException {
        SslHandler encryption = tls == null ? null : encryption(tls);
        Channel channel = new NioSocketChannel(Sockets.connect(server, timeout));
        if (encryption != null) {
            channel.pipeline().addLast(encryption);
        }
        NetworkPort port = new NetworkPort(server, channel, rfc2217 ? new ComPortSession(settings) : null, listener);
        port.start(timeout);
        return port;
    }

    private SslHandler encryption(SSLContext context) {
        SSLEngine engine = context.createSSLEngine(server.host(), server.port());
        engine.setUseClientMode(true);
        SSLParameters parameters = engine.getSSLParameters();
        // Without this, any certificate of a trusted issuer would pass, whichever host it names.
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        engine.setSSLParameters(parameters);
        SslHandler handler = new SslHandler(engine);
        // The port keeps one deadline for the handshake and the Telnet negotiation together.
        handler.setHandshakeTimeoutMillis(0);
        handler.setCloseNotifyFlushTimeoutMillis(CLOSE_NOTIFY_MILLIS);
        return handler;
    }
}
