package io.github.camelserial.benchmarks;

import io.github.camelserial.cli.SimulatorServer;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Serves simulated signs on loopback. The arguments are the buses, the signs on each, and their baud rates in turn. */
public final class SignFarm {
    private SignFarm() {}

    public static void main(String[] args) throws IOException {
        List<String> ports = new ArrayList<>();
        for (int bus = 0; bus < Integer.parseInt(args[0]); bus++) {
            SimulatedWire wire = new SimulatedWire();
            IntStream.rangeClosed(1, Integer.parseInt(args[1]))
                    .forEach(address -> wire.add(new SimulatedSign(address)));
            ports.add(new SimulatorServer(
                            wire,
                            LineSettings.of(Integer.parseInt(args[2 + bus % (args.length - 2)]), "8E1"),
                            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .port());
        }
        System.out.println(String.join(",", ports));
        System.in.readAllBytes();
    }
}
