package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.endpoint.AddressRange;
import io.github.camelserial.common.endpoint.AddressedEndpoint;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.serialctl.Addresses;
import io.github.camelserial.serialctl.DeviceName;
import io.github.camelserial.serialctl.Session;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a user has said of the device to look for, and what its component knows of such devices. */
final class Subject implements AutoCloseable {

    private final Session catalogue;
    private final String bus;
    private final Uri device;
    private final PortSpec port;
    private final @Nullable List<Integer> addresses;
    private final SurveyGuide guide;
    private final boolean polls;

    Subject(DeviceName name, String bus, String port, @Nullable String addresses) {
        this.bus = bus;
        this.port = PortSpec.parse(port);
        Uri stated = Uri.parse(name.uri(bus));
        device = stated.without("address");
        catalogue = new Session(Map.of(bus, "sim:"));
        try {
            DeviceEndpoint<?, ?> endpoint = catalogue.device(name, bus);
            SurveyGuide own = endpoint.surveyGuide();
            if (own == null || stated.states("operation")) {
                throw new IllegalArgumentException(
                        own == null ? "a " + name.scheme() + " cannot be surveyed" : "a survey takes no operation");
            }
            guide = own;
            polls = catalogue.hasOption(name, "pollInterval");
            boolean named = addresses != null || stated.states("address");
            this.addresses = named ? Addresses.of(endpoint, addresses, AddressRange::toString) : null;
        } catch (RuntimeException e) {
            catalogue.close();
            throw e;
        }
    }

    String bus() {
        return bus;
    }

    /** The endpoint as it was stated, without an address. */
    Uri device() {
        return device;
    }

    PortSpec port() {
        return port;
    }

    SurveyGuide guide() {
        return guide;
    }

    /** Whether the host decides the line's speed and format. */
    boolean setsLine() {
        return port.kind() == PortSpec.Kind.SERIAL || port.kind() == PortSpec.Kind.RFC2217;
    }

    boolean namesAddresses() {
        return addresses != null;
    }

    /** The addresses to try under that endpoint's options; one stand-in if it has none. */
    List<Integer> addresses(DeviceEndpoint<?, ?> endpoint) {
        if (!(endpoint instanceof AddressedEndpoint<?, ?> addressed) || addressed.isAloneOnLine()) {
            return List.of(DeviceId.NO_ADDRESS);
        }
        AddressRange range = addressed.addressRange();
        List<Integer> all = range.parse(range.toString());
        return addresses == null
                ? all
                : addresses.stream().filter(all::contains).toList();
    }

    /** The options that keep an endpoint from sending anything by itself. */
    Map<String, String> quiet() {
        return polls ? Map.of("pollInterval", "0") : Map.of();
    }

    DeviceEndpoint<?, ?> resolve(Uri endpoint) {
        return (DeviceEndpoint<?, ?>) catalogue.endpoint(endpoint.toString());
    }

    @Override
    public void close() {
        catalogue.close();
    }
}
