package io.github.camelserial.board;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A simulated sign behind a serial device server on loopback. */
final class RemoteSign implements AutoCloseable {
    final SimulatedSign sign = new SimulatedSign(3);
    final FarEnd server = PortKind.TCP.open(this::hear);

    /** Every row that was ever shown, for those that may be gone before a test looks. */
    final CopyOnWriteArrayList<String> everShown = new CopyOnWriteArrayList<>();

    RemoteSign() {
        sign.connect(bytes -> server.send(bytes.toArray()));
    }

    /** Starts the board on this sign. */
    Run run(String... arguments) {
        return new Run(
                Stream.concat(Stream.of("--bus=" + server.port(), "--address=3", "--width=192"), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    /** The rows that are not blank. */
    List<String> rows() {
        return sign.shown().stream().filter(row -> !row.isEmpty()).toList();
    }

    private void hear(byte[] bytes) {
        sign.receive(Bytes.copyOf(bytes));
        everShown.addAllAbsent(rows());
    }

    @Override
    public void close() {
        server.close();
    }
}
