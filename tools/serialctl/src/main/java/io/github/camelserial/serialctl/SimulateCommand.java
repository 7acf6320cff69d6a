package io.github.camelserial.serialctl;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.Faults;
import io.github.camelserial.common.sim.SimulatedWire;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Serves simulated devices on a TCP or serial port for any client, and draws them.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  serialctl simulate gcu --address 1-3 --port 4001",
            "  serialctl simulate meandr --port serial:/dev/ttyUSB1",
            "  serialctl simulate gcu --dial '127.0.0.1:4001?id=north-1'"
        })
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class SimulateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private Watch watch;

    @Parameters(
            paramLabel = "DEVICE",
            arity = "1..*",
            converter = DeviceName.Converter.class,
            description = DeviceName.DESCRIPTION)
    private List<DeviceName> devices;

    @Option(
            names = "--address",
            paramLabel = "LIST",
            description = "The devices' addresses, such as 1,4-7. Default: 1.")
    private @Nullable String addresses;

    @Option(
            names = {"--port", "--listen"},
            paramLabel = "PORT",
            defaultValue = "4001",
            description =
                    "A TCP port on loopback (0 for any), tcp://INTERFACE:PORT, or serial:PATH; each takes ?baudRate=...&format=..., and TCP takes echo=true. Default: ${DEFAULT-VALUE}.")
    private String port;

    @Option(
            names = "--dial",
            paramLabel = "HOST:PORT",
            description =
                    "Dial a bus's listen:// port instead. It takes ?id=... or ?idHex=..., and the options of --port.")
    private @Nullable String dial;

    @Option(
            names = "--faults",
            paramLabel = "LIST",
            description =
                    "Chances per frame, such as lost=0.05,noise=0.1, of lost, corrupted, late, doubled, split, noise, lostRequest, echo, powerCut, dropped, stall and greeting; and the times delay=400ms for late, gap=20ms for split, stallTime=2000ms, latency, jitter and idleClose.")
    private @Nullable String faults;

    @Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "1",
            description = "The seed of the faults. Default: ${DEFAULT-VALUE}.")
    private long seed;

    @Override
    public Integer call() throws Exception {
        if (dial != null && spec.commandLine().getParseResult().hasMatchedOption("--port")) {
            throw new IllegalArgumentException("--dial takes the place of --port; give one of them");
        }
        try (Session session = new Session(Map.of("simulated", "sim:"))) {
            SimulatedWire wire = SerialBusComponent.of(session.context).simulation("simulated");
            if (faults != null) {
                Faults parsed = Faults.parse(faults, seed);
                ServedWire.checkFaults(port, parsed);
                wire.faults(parsed);
            }
            List<DeviceEndpoint<?, ?>> endpoints = devices.stream()
                    .<DeviceEndpoint<?, ?>>map(device -> session.device(device, "simulated"))
                    .toList();
            for (DeviceEndpoint<?, ?> endpoint : endpoints) {
                for (int address : Addresses.of(endpoint, addresses, range -> "1")) {
                    wire.addIfAbsent(
                            new DeviceId(endpoint.scheme(), address).toString(),
                            () -> endpoint.createSimulator(address));
                }
            }
            LineSettings line = endpoints.get(0).lineSettings();
            try (ServedWire served = dial == null
                    ? ServedWire.on(port, wire, line, session.shutdown::request)
                    : ServedWire.dialling(dial, wire, line)) {
                spec.commandLine()
                        .getErr()
                        .println("Serving " + wire.devices().size() + " simulated device(s) on " + served.name());
                watch.untilStopped(session, wire::devices, spec.commandLine());
                served.check();
            }
            return 0;
        }
    }
}
