package io.github.camelserial.common.testkit;

/** A serial device server on loopback. */
abstract class SocketFarEnd implements FarEnd {
    private final String scheme;
    private final LoopbackServer server;

    SocketFarEnd(String scheme, LoopbackServer server) {
        this.scheme = scheme;
        this.server = server;
    }

    @Override
    public String port() {
        return scheme + "://" + server.address();
    }

    @Override
    public void send(byte[] bytes) {
        server.send(bytes);
    }

    @Override
    public void unplug() {
        server.stop();
    }

    @Override
    public void plugIn() {
        server.start();
    }

    @Override
    public int connections() {
        return server.connections();
    }
}
