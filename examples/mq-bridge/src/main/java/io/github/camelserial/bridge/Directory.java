package io.github.camelserial.bridge;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.endpoint.AddressedEndpoint;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.message.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.CamelContext;

/** The devices that senders may reach. Their URIs come from here alone: of a sender, only a checked {@link Target}. */
final class Directory {
    private static final List<String> DEVICES = List.of("gcu", "meandr", "gtd", "keypad", "linax");

    private final CamelContext camel;
    private final Map<Target, String> listed = new LinkedHashMap<>();

    Directory(CamelContext camel, Set<String> buses, List<String> uris) {
        this.camel = camel;
        for (String bus : buses) {
            if (bus.contains(".")) {
                throw new IllegalArgumentException(
                        "bus " + bus + " has a dot in its name, which a broker reads as a slash");
            }
        }
        for (String uri : uris) {
            checkDevice(uri.split(":")[0]);
            DeviceEndpoint<?, ?> endpoint = camel.getEndpoint(uri, DeviceEndpoint.class);
            if (!buses.contains(endpoint.getBus()) || endpoint.isAllowServiceOperations() || endpoint.isJson()) {
                throw new IllegalArgumentException("--device " + uri
                        + " must name one of the buses, and have neither json nor allowServiceOperations");
            }
            String options = uri.contains("?")
                    ? uri.substring(uri.indexOf('?'))
                            .replaceAll("[?&]address=[^&]*", "")
                            .replaceFirst("^\\?", "&")
                    : "";
            addresses(endpoint)
                    .forEach(address -> listed.put(new Target(endpoint.scheme(), endpoint.getBus(), address), options));
        }
    }

    /** The devices that were listed for a bus. */
    List<Target> on(String bus) {
        return listed.keySet().stream()
                .filter(target -> target.bus().equals(bus))
                .toList();
    }

    DeviceEndpoint<?, ?> endpoint(Target target, boolean json) {
        checkDevice(target.device());
        if (!listed.containsKey(target) && !on(target.bus()).isEmpty()) {
            throw new IllegalArgumentException(
                    "bus " + target.bus() + " has no " + target.device() + " " + target.address());
        }
        String address = target.address().isEmpty() ? "" : "&address=" + target.address();
        return camel.getEndpoint(
                target.device() + ":" + target.bus() + "?json=" + json + address + listed.getOrDefault(target, ""),
                DeviceEndpoint.class);
    }

    /** Another node may serve the bus before this one does again, so what its signs were told here is out of date. */
    void handOver(String bus) {
        if (camel.hasComponent("serialbus") instanceof SerialBusComponent buses) {
            buses.forgetWanted(bus);
        }
    }

    private static List<String> addresses(DeviceEndpoint<?, ?> endpoint) {
        if (endpoint instanceof AddressedEndpoint<?, ?> addressed && addressed.getAddress() != null) {
            return addressed.addressRange().parse(addressed.getAddress()).stream()
                    .map(address -> address == DeviceId.BROADCAST ? "all" : address.toString())
                    .toList();
        }
        return List.of("");
    }

    private static void checkDevice(String scheme) {
        if (!DEVICES.contains(scheme)) {
            throw Names.unknown("device", scheme, DEVICES);
        }
    }
}
