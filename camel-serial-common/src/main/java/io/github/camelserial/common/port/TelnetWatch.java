package io.github.camelserial.common.port;

import io.github.camelserial.common.frame.Bytes;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns once if a raw port's server speaks Telnet. The port stays open, since plain text gets through all the same. */
final class TelnetWatch implements PortOpener {
    private static final Logger LOG = LoggerFactory.getLogger(TelnetWatch.class);

    private final PortSpec spec;
    private final PortOpener opener;
    private final AtomicBoolean warned = new AtomicBoolean();

    TelnetWatch(PortSpec spec, PortOpener opener) {
        this.spec = spec;
        this.opener = opener;
    }

    @Override
    public Port open(LineSettings settings, PortListener listener) throws IOException {
        return opener.open(settings, new Greeting(listener));
    }

    @Override
    public Runnable reserve() {
        return opener.reserve();
    }

    /** Looks at the first bytes of one connection, and passes all on. */
    private final class Greeting implements PortListener {
        private final PortListener listener;
        private Bytes first = Bytes.EMPTY;

        Greeting(PortListener listener) {
            this.listener = listener;
        }

        @Override
        public void received(byte[] bytes, long arrival) {
            if (first.length() < Telnet.OFFER_LENGTH) {
                first = first.concat(Bytes.copyOf(bytes));
                String fault = spec.wrongMode(first);
                if (fault != null && !warned.getAndSet(true)) {
                    LOG.warn("Port {}: {}", spec.location(), fault);
                }
            }
            listener.received(bytes, arrival);
        }

        @Override
        public void lost(IOException cause) {
            listener.lost(cause);
        }

        @Override
        public boolean reads(ReadablePort port) {
            return listener.reads(port);
        }

        @Override
        public ThreadSource threads() {
            return listener.threads();
        }
    }
}
