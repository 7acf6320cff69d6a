package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Completed;
import io.github.camelserial.common.message.Names;
import java.util.List;
import java.util.Set;
import org.apache.camel.Message;
import org.apache.camel.Producer;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/**
 * The base of an endpoint whose devices share a line by address.
 *
 * @param <C> the device's commands
 * @param <D> its driver
 */
public abstract class AddressedEndpoint<C extends Command, D extends Driver<C>> extends DeviceEndpoint<C, D> {
    private List<Integer> addresses = List.of();

    @UriParam(
            description = "The device's address, or all for a broadcast. A consumer also takes a list such as 1,4-7. A"
                    + " producer without it takes the address from a header.")
    private @Nullable String address;

    protected AddressedEndpoint(String uri, DeviceComponent component, DeviceType<C> type) {
        super(uri, component, type);
    }

    /** The addresses that a device can have. */
    public abstract AddressRange addressRange();

    /** The address where the URI names none, for options with which a line holds one device; else null. */
    protected @Nullable String defaultAddress() {
        return null;
    }

    /** Whether the options are such that a line holds one device, whose address is only a label. */
    @Internal
    public final boolean isAloneOnLine() {
        return defaultAddress() != null;
    }

    /** Refuses options with which a broadcast cannot be sent. */
    protected void validateBroadcast() {}

    @Override
    protected void validate() {
        super.validate();
        String stated = address == null ? defaultAddress() : address;
        addresses = stated == null ? List.of() : addressRange().parse(stated);
        if (addresses.contains(DeviceId.BROADCAST)) {
            validateBroadcast();
        }
    }

    @Override
    protected void validateConsumer() {
        // The broadcast has no events but the ends of its own messages.
        boolean ofBroadcast = wantedEvents().equals(Set.of(Names.of(Completed.class)));
        if (addresses.isEmpty() || (addresses.contains(DeviceId.BROADCAST) && !ofBroadcast)) {
            throw new IllegalArgumentException(this + " needs the addresses to listen to, such as address=3 or"
                    + " address=1,4-7; address=all has only events=completed");
        }
    }

    @Override
    public Producer createProducer() {
        if (addresses.size() > 1) {
            throw new IllegalArgumentException("a producer takes one address or all, but has address=" + address
                    + "; only a consumer takes a list");
        }
        return super.createProducer();
    }

    @Override
    final List<Integer> addresses() {
        return addresses;
    }

    @Override
    final boolean canReach(int stored) {
        return !isAloneOnLine()
                && (stored == DeviceId.BROADCAST || addressRange().contains(stored));
    }

    @Override
    final int addressOf(Message message) {
        if (!addresses.isEmpty()) {
            return addresses.get(0);
        }
        String header = header("Address");
        String stated = message.getHeader(header, String.class);
        if (stated == null) {
            throw new IllegalArgumentException("no address: set the option address or the header " + header);
        }
        List<Integer> named = addressRange().parse(stated);
        if (named.size() > 1) {
            throw new IllegalArgumentException(header + " must be one address or all, but is " + Names.quote(stated));
        }
        if (named.get(0) == DeviceId.BROADCAST) {
            validateBroadcast();
        }
        return named.get(0);
    }

    public @Nullable String getAddress() {
        return address;
    }

    public void setAddress(@Nullable String address) {
        this.address = address;
    }
}
