package io.github.camelserial.common.port;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connection that has dialled in, until it has said which bus it is for. */
final class Caller {
    /** How long the rest of an id is awaited, where what has come is another bus's whole id. */
    private static final long PAUSE = Nanos.millis(300);

    final InetSocketAddress peer;
    final SocketStream stream;
    private final SelectionKey key;
    private final long since = System.nanoTime();
    private long heardAt = since;
    private Bytes sent = Bytes.EMPTY;

    Caller(InetSocketAddress peer, SocketStream stream, Selector selector) throws IOException {
        this.peer = peer;
        this.stream = stream;
        key = stream.register(selector);
    }

    /**
     * Reads what has come, and returns the bus that it names, or null if that is still open.
     *
     * @throws IOException with the reason, if it is for none of them
     */
    @Nullable
    DialInOpener identify(List<DialInOpener> buses) throws IOException {
        byte[] more = stream.read();
        long now = System.nanoTime();
        if (more.length > 0) {
            sent = sent.concat(Bytes.copyOf(more));
            heardAt = now;
        }
        DialInOpener named = buses.stream()
                .filter(bus -> stream.isReady() && bus.rule.isNamedBy(sent))
                .max(Comparator.comparingInt(bus -> bus.rule.id().length()))
                .orElse(null);
        List<DialInRule> open = buses.stream()
                .map(bus -> bus.rule)
                .filter(rule -> !stream.isReady() || rule.mayFollow(sent))
                .toList();
        if (named != null && (open.isEmpty() || Nanos.reached(heardAt + PAUSE, now))) {
            if (!named.rule.allows(peer)) {
                throw new IOException("the allow of the bus with its id does not list it");
            }
            return named;
        } else if (open.isEmpty()) {
            throw new IOException(
                    Telnet.isOffer(sent)
                            ? Telnet.NOT_RAW
                            : "no started bus has the id that it sent, " + Names.quote(sent.toLatin1()));
        } else if (named == null
                && open.stream()
                        .allMatch(rule -> Nanos.reached(since + rule.timeout().toNanos(), now))) {
            throw new IOException(
                    stream.isReady()
                            ? "it did not send an id within connectTimeout; set the device server to send its id on connecting, not only ahead of data"
                            : "it did not finish the TLS handshake within connectTimeout");
        }
        return null;
    }

    /** Gives the connection up to the bus of that rule. */
    DialInOpener.Arrival arrival(DialInRule rule) {
        key.cancel();
        String name = new ServerAddress(peer.getAddress().getHostAddress(), peer.getPort()).toString();
        return new DialInOpener.Arrival(name, stream, sent.slice(rule.id().length()));
    }
}
