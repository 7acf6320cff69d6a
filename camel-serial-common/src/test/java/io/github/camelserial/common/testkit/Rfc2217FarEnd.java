package io.github.camelserial.common.testkit;

import io.github.camelserial.common.port.LineSettings;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** A serial device server that speaks RFC 2217 and accepts any line settings. */
public final class Rfc2217FarEnd extends SocketFarEnd {
    private final AtomicReference<LineSettings> settings;

    public Rfc2217FarEnd(Consumer<byte[]> fromHost) {
        this(fromHost, new AtomicReference<>());
    }

    private Rfc2217FarEnd(Consumer<byte[]> fromHost, AtomicReference<LineSettings> settings) {
        super("rfc2217", new LoopbackServer(wire -> {
            Rfc2217Server server = new Rfc2217Server(wire, fromHost, settings::set);
            return new LoopbackServer.Session(server::receive, server::send);
        }));
        this.settings = settings;
    }

    /** The line settings that a host gave last, or null if none has. */
    public LineSettings settings() {
        return settings.get();
    }
}
