package io.github.camelserial.signs;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.endpoint.ComponentOptions;
import io.github.camelserial.common.endpoint.UriOptions;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.signs.inventory.Overrides;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.Endpoint;
import org.apache.camel.cluster.CamelClusterService;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.cluster.ClusterServiceHelper;
import org.jspecify.annotations.Nullable;

/** Runs networks of signs. The endpoints of one file share its network, which runs while any of them is started. */
@Component("signs")
public class SignsComponent extends DefaultComponent {

    private final Map<Path, NetworkHost> hosts = new HashMap<>();
    private Clocks clocks = Clocks.SYSTEM;

    private @Nullable Path usualState;
    private @Nullable String database;
    private Supplier<String> address = () -> "";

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

    /** In place of the one that a network's file names. */
    @Internal
    public void useDatabase(String url) {
        database = url;
    }

    /** Tells the other nodes of a cluster where users reach this one. */
    @Internal
    public void useAddress(Supplier<String> own) {
        address = own;
    }

    synchronized NetworkHost acquire(SignsEndpoint endpoint) throws Exception {
        Path key = Path.of(endpoint.getFile()).toAbsolutePath().normalize();
        NetworkHost host = hosts.get(key);
        if (host == null) {
            CamelClusterService service = endpoint.isClustered()
                    ? ClusterServiceHelper.lookupService(getCamelContext()).orElse(null)
                    : null;
            host = new NetworkHost(
                    endpoint, Overrides.of(endpoint.getTimetableAt(), usualState, database), clocks, service, address);
            hosts.put(key, host);
        }
        host.users.add(endpoint);
        return host;
    }

    synchronized void release(SignsEndpoint endpoint) throws IOException {
        for (NetworkHost each : List.copyOf(hosts.values())) {
            if (each.users.remove(endpoint) && each.users.isEmpty()) {
                hosts.values().remove(each);
                each.close();
            }
        }
    }

    @Override
    protected void doBuild() throws Exception {
        super.doBuild();
        ComponentOptions.bind(this);
    }
}
