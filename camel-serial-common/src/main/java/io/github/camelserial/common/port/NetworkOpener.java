package io.github.camelserial.common.port;

import java.io.IOException;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/**
 * Dials a serial device server, raw or by RFC 2217.
 *
 * @param dtr the level that an RFC 2217 server is asked for; null leaves it as it is
 */
record NetworkOpener(
        ServerAddress server,
        boolean rfc2217,
        @Nullable Boolean dtr,
        @Nullable SSLContext tls,
        Duration timeout) implements PortOpener {

    @Override
    public Port open(LineSettings settings, PortListener listener) throws IOException {
        SSLEngine engine = tls == null ? null : engine(tls);
        SocketStream stream = new SocketStream(Sockets.connect(server, timeout), engine);
        ComPortSession session = rfc2217 ? new ComPortSession(settings, dtr) : null;
        NetworkPort port = new NetworkPort(server.toString(), stream, session, listener, () -> {});
        port.negotiate(timeout);
        return port.start();
    }

    private SSLEngine engine(SSLContext context) {
        SSLEngine engine = context.createSSLEngine(server.host(), server.port());
        engine.setUseClientMode(true);
        SSLParameters parameters = engine.getSSLParameters();
        // Without this, any certificate of a trusted issuer would pass, whichever host it names.
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        engine.setSSLParameters(parameters);
        return engine;
    }
}
