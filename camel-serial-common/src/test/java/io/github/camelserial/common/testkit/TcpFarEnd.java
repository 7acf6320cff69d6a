package io.github.camelserial.common.testkit;

import java.util.function.Consumer;

/** A serial device server in raw mode. */
final class TcpFarEnd extends SocketFarEnd {

    TcpFarEnd(Consumer<byte[]> fromHost) {
        super("tcp", new LoopbackServer(wire -> new LoopbackServer.Session(fromHost, wire)));
    }
}
