package io.github.camelserial.server.bridge;

import io.github.camelserial.common.endpoint.AddressedEndpoint;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.endpoint.DisplayEndpoint;
import io.github.camelserial.common.endpoint.LayeredEndpoint;
import io.github.camelserial.common.endpoint.WaitFor;
import io.github.camelserial.common.message.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** The devices that senders may reach. Their URIs come from here alone: of a sender, only a checked {@link Target}. */
final class DeviceDirectory {

    /** The kinds whose texts are always kept, and have layers and a retained state. */
    static final List<String> LAYERED = List.of("gcu", "meandr");

    static final List<String> KINDS = List.of("gcu", "meandr", "gtd", "keypad", "linax");
    private static final List<String> ALONE = List.of("gtd", "keypad");
    private static final int MOST_NAMED = 8;

    /** By bus, the options of each device by layer, as they are written. */
    private final Map<String, Map<Target, SortedMap<Integer, Map<String, String>>>> listed = new HashMap<>();

    DeviceDirectory(CamelContext camel, Set<String> buses, List<String> uris) {
        for (String bus : buses) {
            if (bus.contains(".")) {
                throw new IllegalArgumentException(
                        "bus " + bus + " has a dot in its name, which a broker reads as a slash");
            }
            listed.put(bus, new LinkedHashMap<>());
        }
        uris.forEach(uri -> list(camel, uri));
    }

    /** The devices that were listed for a bus, in sets that can share a consumer. */
    Collection<List<Target>> alike(String bus) {
        return on(bus).stream()
                .collect(Collectors.groupingBy(
                        target -> List.of(target.device(), target.isBroadcast(), options(target, 0)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    /** The endpoint that takes a message to a device, with the options of the target that was addressed. */
    String producerUri(Target addressed, Target device, int layer, boolean json) {
        Map<String, String> options = options(addressed, layer);
        options.put("json", String.valueOf(json));
        options.put("waitFor", "queued");
        // Listed signs with the same options share a producer, which takes the address from a header.
        boolean shared = !device.isBroadcast()
                && on(device.bus()).stream()
                        .anyMatch(other -> other.device().equals(device.device())
                                && !other.isBroadcast()
                                && !other.equals(device));
        return uri(device, shared ? "" : device.address(), options);
    }

    /** The endpoint of devices that are {@link #alike}, with those events unless that is null. */
    String uri(List<Target> devices, @Nullable String events) {
        Map<String, String> options = options(devices.get(0), 0);
        if (events != null) {
            options.put("events", events);
        }
        return uri(devices.get(0), devices.stream().map(Target::address).collect(Collectors.joining(",")), options);
    }

    private Set<Target> on(String bus) {
        return devices(bus).keySet();
    }

    private void list(CamelContext camel, String uri) {
        checkKind(uri.split(":")[0]);
        DeviceEndpoint<?, ?> endpoint = camel.getEndpoint(uri, DeviceEndpoint.class);
        if (!listed.containsKey(endpoint.getBus()) || endpoint.isAllowServiceOperations() || endpoint.isJson()) {
            throw new IllegalArgumentException("--device " + uri
                    + " must name one of the buses, and have neither json nor allowServiceOperations");
        } else if (endpoint instanceof DisplayEndpoint<?, ?> display
                && (display.getLayer() != null || display.getWaitFor() == WaitFor.ACCEPTED)) {
            throw new IllegalArgumentException("--device " + uri + " has layer or waitFor=accepted, which the bridge"
                    + " offers only for a " + String.join(" or ", LAYERED));
        }
        Map<String, String> options = new LinkedHashMap<>();
        for (String option : uri.replaceFirst("^[^?]*\\??", "").split("&(?=[\\w-]+=)")) {
            String[] parts = option.split("=", 2);
            if (parts.length == 2 && !List.of("address", "layer").contains(parts[0])) {
                options.put(parts[0], parts[1]);
            }
        }
        // The thread that takes a broker's messages must never wait.
        options.remove("blockWhenFull");
        options.remove("offerTimeout");
        Integer layer = endpoint instanceof LayeredEndpoint<?, ?> layered ? layered.getLayer() : null;
        for (Target target : targets(endpoint)) {
            devices(target.bus())
                    .computeIfAbsent(target, absent -> new TreeMap<>())
                    .put(layer == null ? 0 : layer, options);
        }
    }

    private Map<String, String> options(Target target, int layer) {
        checkKind(target.device());
        SortedMap<Integer, Map<String, String>> layers = devices(target.bus()).get(target);
        if (layers == null && !on(target.bus()).isEmpty()) {
            throw new IllegalArgumentException("bus " + target.bus() + " has no " + target.name() + "; --device lists "
                    + on(target.bus()).stream()
                            .map(Target::name)
                            .limit(MOST_NAMED)
                            .collect(Collectors.joining(", "))
                    + (on(target.bus()).size() > MOST_NAMED ? " and more" : ""));
        } else if (layers == null && !target.address().isEmpty() && ALONE.contains(target.device())) {
            throw new IllegalArgumentException("a " + target.device() + " has no address, so leave that out");
        } else if (layers == null) {
            return new LinkedHashMap<>();
        }
        int nearest = layers.containsKey(layer) ? layer : layers.firstKey();
        Map<String, String> options = new LinkedHashMap<>(layers.get(nearest));
        if (nearest != layer) {
            // On another layer than its own, a fallback would cover the sign for good.
            options.remove("fallbackText");
            if (nearest != 0) {
                options.remove("validFor");
            }
        }
        return options;
    }

    private Map<Target, SortedMap<Integer, Map<String, String>>> devices(String bus) {
        return Objects.requireNonNull(listed.get(bus));
    }

    private static String uri(Target target, String address, Map<String, String> options) {
        if (!address.isEmpty()) {
            options.put("address", address);
        }
        return options.entrySet().stream()
                .map(option -> option.getKey() + "=" + option.getValue())
                .collect(Collectors.joining("&", target.device() + ":" + target.bus() + "?", ""));
    }

    private static List<Target> targets(DeviceEndpoint<?, ?> endpoint) {
        if (endpoint instanceof AddressedEndpoint<?, ?> addressed && addressed.getAddress() != null) {
            return addressed.addressRange().parse(addressed.getAddress()).stream()
                    .map(address -> Target.of(endpoint.scheme(), endpoint.getBus(), address))
                    .toList();
        }
        return List.of(new Target(endpoint.scheme(), endpoint.getBus(), ""));
    }

    private static void checkKind(String scheme) {
        if (!KINDS.contains(scheme)) {
            throw Names.unknown("device", scheme, KINDS);
        }
    }
}
