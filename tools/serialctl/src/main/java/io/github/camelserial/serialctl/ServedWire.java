package io.github.camelserial.serialctl;

import io.github.camelserial.cli.SimulatorDialler;
import io.github.camelserial.cli.SimulatorServer;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Secrets;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.port.PortListener;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.sim.Fault;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.common.sim.SimulatedWire;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A simulated wire, connected to a TCP or serial port. */
final class ServedWire implements AutoCloseable {
    private static final Pattern TCP = Pattern.compile("(?:(?:tcp://)?\\[?([^?\\[\\]/]+?)]?:)?(\\d{1,9})(\\?.*)?");

    private final String name;
    private final Runnable closer;
    private final AtomicReference<@Nullable IOException> failure;

    private ServedWire(String name, Runnable closer, AtomicReference<@Nullable IOException> failure) {
        this.name = name;
        this.closer = closer;
        this.failure = failure;
    }

    /** {@code onLoss} runs if a serial port goes away. */
    static ServedWire on(String port, SimulatedWire wire, LineSettings own, Runnable onLoss) throws IOException {
        if (port.startsWith("serial:")) {
            return serial(PortSpec.parse(port), wire, own, onLoss);
        }
        Matcher tcp = TCP.matcher(port);
        if (!tcp.matches()) {
            throw new IllegalArgumentException(
                    "--port must be a number, tcp://INTERFACE:PORT or serial:PATH, but is " + Secrets.quote(port));
        }
        PortSpec options = PortSpec.parse("sim:" + Objects.requireNonNullElse(tcp.group(3), ""));
        wire.echo(options.echo());
        InetSocketAddress address = new InetSocketAddress(
                Objects.requireNonNullElse(tcp.group(1), "127.0.0.1"),
                Check.u16("--port", Integer.parseInt(tcp.group(2))));
        SimulatorServer server = new SimulatorServer(wire, options.lineSettings(own), address);
        return new ServedWire(server.port(), server::close, new AtomicReference<>());
    }

    /** Dials a host's {@code listen://} port, which may be written just as the host has it. */
    static ServedWire dialling(String target, SimulatedWire wire, LineSettings own) {
        String text = target.contains("://") ? target : "listen://" + target;
        if (!text.startsWith("listen://")) {
            throw new IllegalArgumentException(
                    "--dial must be HOST:PORT or listen://HOST:PORT, but is " + Names.quote(target));
        }
        // Which addresses may dial in is the host's business.
        PortSpec spec =
                PortSpec.parse(text.contains("allow=") ? text : text + (text.contains("?") ? "&" : "?") + "allow=::1");
        if (spec.usesTls()) {
            throw new IllegalArgumentException("--dial does not speak TLS");
        }
        InetSocketAddress address = spec.dialInAddress();
        if (address.isUnresolved()) {
            throw new IllegalArgumentException("the host " + address.getHostString() + " is unknown");
        }
        wire.echo(spec.echo());
        SimulatorDialler dialler = new SimulatorDialler(wire, spec.lineSettings(own), address, spec.dialInId());
        return new ServedWire("a connection to " + spec.location(), dialler::close, new AtomicReference<>());
    }

    /** A real serial port sets its own pace and cannot be taken away from the far host. */
    static void checkFaults(String port, Faults faults) {
        if (port.startsWith("serial:")
                && (faults.needsNetwork()
                        || Stream.of(Fault.LATE, Fault.SPLIT, Fault.DROPPED)
                                .anyMatch(fault -> faults.rate(fault) > 0))) {
            throw new IllegalArgumentException(
                    "the faults late, split and dropped, and those of a network, need a TCP port");
        }
    }

    private static ServedWire serial(PortSpec spec, SimulatedWire wire, LineSettings own, Runnable onLoss)
            throws IOException {
        if (spec.echo()) {
            throw new IllegalArgumentException(
                    "simulated devices would take their own echo for the host: use an adapter without echo");
        }
        AtomicReference<@Nullable IOException> failure = new AtomicReference<>();
        Consumer<IOException> lost = cause -> {
            failure.set(cause);
            onLoss.run();
        };
        Relay toDevices = new Relay(lost);
        Relay toHost = new Relay(lost);
        // The real port sets the pace, so answers go out at once, whatever time the wire stamps them with.
        Port simulated = wire.open(own, toHost);
        toDevices.target = simulated;
        Port real = spec.opener(null).open(spec.lineSettings(own), toDevices);
        toHost.target = real;
        return new ServedWire(spec.location(), () -> Stream.of(real, simulated).forEach(Port::close), failure);
    }

    String name() {
        return name;
    }

    /** Throws if the port was lost. */
    void check() throws IOException {
        IOException cause = failure.get();
        if (cause != null) {
            throw cause;
        }
    }

    @Override
    public void close() {
        closer.run();
    }

    private static final class Relay implements PortListener {
        private final Consumer<IOException> lost;
        private volatile @Nullable Port target;

        Relay(Consumer<IOException> lost) {
            this.lost = lost;
        }

        @Override
        public void received(byte[] bytes, long arrival) {
            Port port = target;
            try {
                if (port != null) {
                    port.write(bytes);
                }
            } catch (IOException e) {
                lost(e);
            }
        }

        @Override
        public void lost(IOException cause) {
            lost.accept(cause);
        }
    }
}
