package io.github.camelserial.common.monitoring;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Statistics;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.endpoint.BusHost;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Names;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.camel.spi.annotations.DevConsole;
import org.apache.camel.support.PatternHelper;
import org.apache.camel.support.console.AbstractDevConsole;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;

/** The buses and their devices in Camel's developer console, with those that are down first. */
@Internal
@DevConsole(
        name = "serialbus",
        displayName = "Serial Buses",
        description = "Serial buses, their devices, and what these show")
public class SerialBusDevConsole extends AbstractDevConsole {

    /** The option that picks buses by name, with Camel's wildcards. */
    public static final String FILTER = "filter";

    /** The option that bounds the number of devices. */
    public static final String LIMIT = "limit";

    private static final int DEFAULT_LIMIT = 1000;

    private record Listing(List<Line> buses, int deviceCount, List<DeviceReport> devices) {}

    /** Without the port's options, which may hold secrets. */
    private record Line(String name, String port, Status status) {}

    public SerialBusDevConsole() {
        super("camel", "serialbus", "Serial Buses", "Serial buses, their devices, and what these show");
    }

    @Override
    protected String doCallText(Map<String, Object> options) {
        Listing listing = list(options);
        List<String> lines = new ArrayList<>();
        for (Line bus : listing.buses) {
            Statistics counted = bus.status.statistics();
            lines.add(("Bus " + bus.name + " (" + bus.port + "): " + bus.status.state() + ", " + bus.status.queueDepth()
                            + " waiting, " + counted.timeouts() + " timeouts, " + counted.retries()
                            + " retries, " + counted.badFrames() + " bad frames. " + bus.status.reason())
                    .strip());
        }
        listing.devices.forEach(device -> describe(device, lines));
        if (listing.deviceCount > listing.devices.size()) {
            lines.add(
                    (listing.deviceCount - listing.devices.size()) + " more devices; use the option filter or limit.");
        }
        return lines.stream().map(line -> Names.printable(line) + "\n").collect(Collectors.joining());
    }

    @Override
    protected JsonObject doCallJson(Map<String, Object> options) {
        return Jsoner.deserialize(Json.write(list(options)), new JsonObject());
    }

    private Listing list(Map<String, Object> options) {
        String filter = String.valueOf(options.getOrDefault(FILTER, "*"));
        String limit = String.valueOf(options.getOrDefault(LIMIT, DEFAULT_LIMIT));
        if (!limit.matches("\\d{1,9}")) {
            throw new IllegalArgumentException("limit must be a number, but is " + Names.quote(limit));
        }
        List<Bus> buses = getCamelContext().hasComponent("serialbus") instanceof BusHost component
                ? component.usedBuses().stream()
                        .filter(bus -> PatternHelper.matchPattern(bus.name(), filter))
                        .toList()
                : List.of();
        List<DeviceReport> devices =
                buses.stream().flatMap(bus -> bus.reports().stream()).toList();
        return new Listing(
                buses.stream()
                        .map(bus -> new Line(
                                bus.name(),
                                bus.spec().toString().split("\\?", 2)[0],
                                bus.status().line()))
                        .toList(),
                devices.size(),
                devices.stream()
                        .sorted(Comparator.comparing(device -> device.outage() == null))
                        .limit(Integer.parseInt(limit))
                        .toList());
    }

    private static void describe(DeviceReport device, List<String> lines) {
        DeviceReport.Trouble outage = device.outage();
        lines.add(device.device() + " on bus " + device.bus() + ": " + device.state()
                + (outage == null ? "" : " since " + seconds(outage.time()) + ": " + outage.reason()));
        DeviceReport.Showing showing = device.showing();
        if (showing != null) {
            Instant deadline = showing.deadline();
            lines.add("    Layer " + showing.layer() + (deadline == null ? "" : " until " + seconds(deadline))
                    + (showing.confirmed() ? ", confirmed: " : ", not confirmed: ") + Json.write(showing.text()));
            showing.faults().forEach(fault -> lines.add("    Fault: " + fault.message()));
        }
        DeviceReport.Trouble error = device.lastError();
        if (error != null) {
            lines.add("    Last error at " + seconds(error.time()) + ": " + error.reason());
        }
    }

    private static Instant seconds(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS);
    }
}
