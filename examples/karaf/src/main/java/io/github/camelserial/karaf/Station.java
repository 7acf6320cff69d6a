package io.github.camelserial.karaf;

import org.apache.camel.CamelContext;
import org.apache.camel.karaf.core.OsgiDefaultCamelContext;
import org.osgi.framework.BundleContext;

/** A Camel context with the {@link StationRoutes} and {@link NetworkRoutes}, set up by {@code etc/camel-serial.properties}. Blueprint starts and stops it. */
public final class Station {
    private final CamelContext camel;

    public Station(BundleContext bundle) {
        camel = new OsgiDefaultCamelContext(bundle);
        camel.getPropertiesComponent()
                .setLocation("file:" + bundle.getProperty("karaf.etc") + "/camel-serial.properties");
    }

    public void start() throws Exception {
        try {
            camel.addRoutes(new StationRoutes());
            camel.addRoutes(new NetworkRoutes());
            camel.start();
        } catch (Exception e) {
            // Blueprint does not destroy a bean that has failed to start.
            stop();
            throw e;
        }
    }

    public void stop() {
        camel.stop();
    }
}
