package io.github.camelserial.serialctl;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.endpoint.AddressRange;
import io.github.camelserial.common.endpoint.AddressedEndpoint;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The addresses that a command is about. */
public final class Addresses {
    private Addresses() {}

    /** Those of {@code --address}, else of the endpoint's option, else the fallback; one stand-in if it has none. */
    public static List<Integer> of(
            DeviceEndpoint<?, ?> endpoint, @Nullable String stated, Function<AddressRange, String> fallback) {
        if (!(endpoint instanceof AddressedEndpoint<?, ?> addressed)) {
            if (stated != null) {
                throw new IllegalArgumentException("a " + endpoint.scheme() + " has no address");
            }
            return List.of(DeviceId.NO_ADDRESS);
        }
        AddressRange range = addressed.addressRange();
        String list = stated != null ? stated : addressed.getAddress();
        List<Integer> addresses = range.parse(list == null ? fallback.apply(range) : list);
        return addresses.contains(DeviceId.BROADCAST) ? range.parse(range.toString()) : addresses;
    }
}
