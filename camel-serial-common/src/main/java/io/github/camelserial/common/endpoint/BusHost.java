package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.bus.scheduler.SharedBus;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.store.DeviceStates;
import io.github.camelserial.common.store.StateCodec;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.Component;
import org.jspecify.annotations.Nullable;

/** What endpoints and monitoring need of the {@code serialbus} component, which is itself built on them. */
@Internal
public interface BusHost extends Component {

    /** The context's instance, which is made if need be. */
    static BusHost of(CamelContext context) {
        return context.getComponent("serialbus", BusHost.class);
    }

    /** The bus for an endpoint that starts, on the port that its definition names by now. */
    SharedBus resolve(String name);

    /** The port of a bus, or null if it has no valid one. Asking does not make the bus. */
    @Nullable
    PortSpec portOf(String name);

    /** The buses that have been used so far, by name. */
    List<Bus> usedBuses();

    /** Where an exchange that the calling thread sends goes on after the bus is done with it. */
    Executor callbackExecutor();

    /** Where consumers pass events to their routes. */
    Executor eventExecutor();

    /** Reads what the bus has stored for a type, and stores what changes from now on, if it has the option state. */
    <C extends Command> void openStore(String bus, String type, DeviceStates<C> states, Supplier<StateCodec<C>> codec);
}
