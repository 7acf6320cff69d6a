package io.github.camelserial.signs;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.endpoint.ComponentOptions;
import io.github.camelserial.common.endpoint.UriOptions;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.signs.inventory.Overrides;
import io.github.camelserial.signs.inventory.WatchedInventory;
import io.github.camelserial.signs.network.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;
import org.jspecify.annotations.Nullable;

/** Runs networks of signs. The endpoints of one file share its network, which runs while any of them is started. */
@Component("signs")
public class SignsComponent extends DefaultComponent {

    private final Map<Path, Running> running = new HashMap<>();
    private Clocks clocks = Clocks.SYSTEM;

    private @Nullable Path usualState;

    private record Running(Network network, Set<SignsEndpoint> users, Runnable unpublish) {}

    /** Has notices and history go by other clocks than the system's. Call it before the first endpoint starts. */
    @Internal
    public void useClocks(Clocks both) {
        clocks = both;
    }

    /** The state folder of a network whose file names none. */
    @Internal
    public void storeByDefaultIn(Path folder) {
        usualState = folder;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        SignsEndpoint endpoint = new SignsEndpoint(uri, this);
        endpoint.setFile(remaining);
        // A template's placeholder leaves an option empty where it means to leave it out.
        parameters.values().removeIf(""::equals);
        UriOptions.convert(endpoint, parameters);
        setProperties(endpoint, parameters);
        UriOptions.refuseUnknown(uri, parameters);
        endpoint.validate();
        return endpoint;
    }

    synchronized Network acquire(SignsEndpoint endpoint) throws IOException {
        Path file = Path.of(endpoint.getFile());
        Path key = file.toAbsolutePath().normalize();
        Running known = running.get(key);
        if (known == null) {
            CamelContext camel = getCamelContext();
            Network network = Network.run(
                    camel,
                    new WatchedInventory(
                            file,
                            Overrides.of(endpoint.getTimetableAt(), usualState),
                            camel::resolvePropertyPlaceholders),
                    clocks);
            known = new Running(
                    network,
                    Collections.newSetFromMap(new IdentityHashMap<>()),
                    NetworkHealthCheck.register(camel, String.valueOf(key.getFileName()), network));
            running.put(key, known);
        }
        known.users.add(endpoint);
        return known.network;
    }

    synchronized void release(SignsEndpoint endpoint) throws IOException {
        for (Running each : List.copyOf(running.values())) {
            if (each.users.remove(endpoint) && each.users.isEmpty()) {
                running.values().remove(each);
                each.unpublish.run();
                each.network.close();
            }
        }
    }

    @Override
    protected void doBuild() throws Exception {
        super.doBuild();
        ComponentOptions.bind(this);
    }
}
