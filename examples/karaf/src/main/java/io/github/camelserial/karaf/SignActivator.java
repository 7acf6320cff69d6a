package io.github.camelserial.karaf;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.karaf.core.OsgiDefaultCamelContext;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts Camel and sends a text to sign 3 on the bus that {@code etc/camel-serial.properties} defines. */
public final class SignActivator implements BundleActivator {
    private static final Logger LOG = LoggerFactory.getLogger(SignActivator.class);

    private @Nullable CamelContext camel;

    @Override
    public void start(BundleContext bundle) throws Exception {
        CamelContext context = new OsgiDefaultCamelContext(bundle);
        camel = context;
        context.getPropertiesComponent()
                .setLocation("file:" + bundle.getProperty("karaf.etc") + "/camel-serial.properties");
        context.start();
        for (String scheme : List.of("gcu", "meandr", "gtd", "keypad", "linax", "timetable")) {
            LOG.info("Loaded {}", context.getComponent(scheme).getClass().getSimpleName());
        }
        try (ProducerTemplate template = context.createProducerTemplate()) {
            template.sendBody("gcu:bus1?address=3", "Platform 3");
        }
        if (context.resolvePropertyPlaceholders("{{serialbus.bus1}}").startsWith("sim:")) {
            for (var device : SerialBusComponent.of(context).simulation("bus1").devices()) {
                if (device instanceof SimulatedSign sign) {
                    LOG.info("The simulated sign shows {}", sign.shown());
                }
            }
        }
    }

    @Override
    public void stop(BundleContext bundle) {
        if (camel != null) {
            camel.stop();
        }
    }
}
