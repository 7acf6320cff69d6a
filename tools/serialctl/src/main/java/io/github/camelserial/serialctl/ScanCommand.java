package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.scheduler.BusUser;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.endpoint.AddressRange;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.survey.SurveyGuide;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "scan",
        description =
                "Finds the addresses that answer, with a command that changes nothing, and prints a line of JSON for each.",
        footerHeading = "%nExample:%n",
        footer = "  serialctl scan gcu --bus bus1=serial:/dev/ttyUSB0 --address 1-31")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class ScanCommand implements Callable<Integer> {
    private static final Duration BETWEEN_PROGRESS = Duration.ofSeconds(2);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DEVICE", converter = DeviceName.Converter.class, description = DeviceName.DESCRIPTION)
    private DeviceName device;

    @Option(names = "--bus", required = true, paramLabel = "[NAME=]PORT", description = "The wire to scan.")
    private String bus;

    @Option(
            names = "--address",
            paramLabel = "LIST",
            description = "The addresses to try, such as 1-31. By default all.")
    private @Nullable String addresses;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            defaultValue = "300ms",
            description = "How long each address has to answer. Default: ${DEFAULT-VALUE}.")
    private String timeout;

    private long lastProgress = System.nanoTime() - BETWEEN_PROGRESS.toNanos();

    @Override
    public Integer call() throws Exception {
        Cli.quietenOutageLogs();
        NamedPort port = NamedPort.parse(bus, "scan");
        String busName = port.name();
        try (Session session = new Session(Map.of(busName, port.port()))) {
            DeviceEndpoint<?, ?> endpoint = session.device(forScanning(session), busName);
            Object probe = endpoint.harmlessCommand();
            if (probe == null) {
                throw new IllegalArgumentException("a " + device.scheme()
                        + " answers only commands that change it, so it cannot be scanned; send it a text instead");
            }
            // Holds the port open from one address to the next.
            Lease open = SerialBusComponent.of(session.context)
                    .resolve(busName)
                    .acquire(
                            new BusUser("scan", device.scheme(), endpoint.lineSettings(), false, Settings.NONE),
                            lease -> {});
            try (open) {
                return scan(session, endpoint, probe);
            }
        }
    }

    /** Without polling, which would take waiting reports from a device. */
    private DeviceName forScanning(Session session) {
        if (device.states("address")) {
            throw new IllegalArgumentException("name the addresses to scan with --address");
        }
        DeviceName quick =
                device.orElse("timeout", timeout).orElse("retries", 0).orElse("guardTime", 0);
        return session.hasOption(device, "pollInterval") ? quick.orElse("pollInterval", 0) : quick;
    }

    private int scan(Session session, DeviceEndpoint<?, ?> endpoint, Object probe) throws Exception {
        List<Integer> candidates = Addresses.of(endpoint, addresses, AddressRange::toString);
        int found = 0;
        for (int i = 0; i < candidates.size(); i++) {
            progress(i, candidates.size(), found);
            Map<String, Object> answer =
                    ask(endpointFor(session, endpoint, candidates.get(i)), probe, candidates.get(i));
            if (answer != null) {
                spec.commandLine().getOut().println(Json.write(answer));
                found++;
            }
        }
        spec.commandLine()
                .getErr()
                .println("Found " + found + " of " + candidates.size() + " tried."
                        + (found == 0
                                ? " Check the wiring and the bus's baudRate and format, or raise --timeout."
                                : ""));
        return found == 0 ? Failure.FAILED : 0;
    }

    private DeviceEndpoint<?, ?> endpointFor(Session session, DeviceEndpoint<?, ?> usual, int address) {
        SurveyGuide guide = usual.surveyGuide();
        DeviceName name = forScanning(session);
        if (guide != null) {
            for (Map.Entry<String, String> option : guide.optionsAt(address).entrySet()) {
                name = name.orElse(option.getKey(), option.getValue());
            }
        }
        return session.device(name, usual.getBus());
    }

    /** What to print for an address, or null if it is silent. */
    private @Nullable Map<String, Object> ask(DeviceEndpoint<?, ?> endpoint, Object probe, int address)
            throws Exception {
        Map<String, Object> row = new LinkedHashMap<>();
        boolean addressed = address != DeviceId.NO_ADDRESS;
        if (addressed) {
            row.put("address", address);
        }
        try (Sender sender = new Sender(endpoint)) {
            Map<String, Object> headers = addressed ? Map.of(endpoint.header("Address"), address) : Map.of();
            sender.send(probe, headers);
            // An acknowledgement may name no address, so the first could be a late one from the address before.
            row.putAll(sender.send(probe, headers));
        } catch (DeviceTimeoutException e) {
            if (!e.incident().received().isEmpty()) {
                spec.commandLine()
                        .getErr()
                        .println(e.incident().device() + ": no valid answer, but "
                                + e.incident().received());
            }
            return null;
        } catch (InvalidMessageException e) {
            spec.commandLine().getErr().println("Left out: " + e.getMessage());
            return null;
        } catch (DeviceRefusedException e) {
            row.put("refused", e.problem());
        }
        row.remove("outcome");
        return row;
    }

    private void progress(int done, int all, int found) {
        if (System.nanoTime() - lastProgress >= BETWEEN_PROGRESS.toNanos()) {
            lastProgress = System.nanoTime();
            spec.commandLine().getErr().println("Scanning: " + done + " of " + all + " tried, " + found + " found");
        }
    }
}
