package io.github.camelserial.common;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Secrets;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.sim.SimulatedWire;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.apache.camel.CamelContext;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the definitions of buses, from the component or from Camel's properties. */
final class BusDefinitions {
    private static final Logger LOG = LoggerFactory.getLogger(BusDefinitions.class);
    private static final String PREFIX = "serialbus.";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]*");

    /** One for each bean, since buses that listen on one TCP port must have the same. */
    private final Map<SSLContextParameters, SSLContext> contexts = new HashMap<>();

    private final Set<String> warnedOfIds = ConcurrentHashMap.newKeySet();

    private final Supplier<@Nullable SSLContextParameters> defaultTls;

    /** {@code defaultTls} serves the ports that ask for TLS and name no bean. */
    BusDefinitions(Supplier<@Nullable SSLContextParameters> defaultTls) {
        this.defaultTls = defaultTls;
    }

    /** The port as it is written now, or null if the bus has none. */
    static @Nullable String find(CamelContext context, String name, Map<String, String> stated) {
        checkName(name);
        return stated.containsKey(name)
                ? context.resolvePropertyPlaceholders(stated.get(name))
                : context.getPropertiesComponent()
                        .resolveProperty(PREFIX + name)
                        .orElse(null);
    }

    static PortSpec read(CamelContext context, String name, Map<String, String> stated) {
        String port = find(context, name, stated);
        if (port == null) {
            Set<String> known = new TreeSet<>(stated.keySet());
            context.getPropertiesComponent()
                    .loadProperties(key -> key.startsWith(PREFIX))
                    .keySet()
                    .forEach(key -> known.add(key.toString().substring(PREFIX.length())));
            throw new IllegalArgumentException(Names.unknown("bus", name, known).getMessage()
                    + ". Define it with a property such as " + PREFIX + name + "=serial:/dev/ttyUSB0");
        }
        return parse(name, port);
    }

    static PortSpec parse(String name, String port) {
        checkName(name);
        try {
            return PortSpec.parse(port.strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("bus " + name + ": " + e.getMessage(), e);
        }
    }

    /** Two buses on one port would be two masters on one wire. */
    static void checkDistinct(String bus, PortSpec spec, String otherBus, PortSpec other) {
        String remedy = spec.conflictWith(other);
        if (remedy != null) {
            throw new IllegalArgumentException(
                    "buses " + otherBus + " and " + bus + " both name the port " + spec.location() + ": " + remedy);
        }
    }

    /** Warns of one pair for each TCP port, since numbered ids would make hundreds. */
    void warnOfIds(String bus, PortSpec spec, String otherBus, PortSpec other) {
        boolean longer = spec.idBeginsWith(other);
        if (!bus.equals(otherBus) && (longer || other.idBeginsWith(spec)) && warnedOfIds.add(spec.location())) {
            LOG.warn(
                    "The id of bus {} begins with that of bus {}, so one device server can be taken for the other. Let no id on {} begin with another",
                    longer ? bus : otherBus,
                    longer ? otherBus : bus,
                    spec.location());
        }
    }

    private static void checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    Secrets.quote(name) + " is not the name of a bus, which has only letters,"
                            + " digits and . - _; its port goes into the property " + PREFIX + "NAME");
        }
    }

    /** A simulated bus keeps its wire, and with it its devices. */
    PortOpener opener(CamelContext context, PortSpec spec, @Nullable PortOpener former) {
        if (spec.kind() == PortSpec.Kind.SIM) {
            SimulatedWire wire = former instanceof SimulatedWire same ? same : new SimulatedWire();
            wire.echo(spec.echo());
            return wire;
        }
        try {
            return spec.opener(spec.usesTls() ? tls(context, spec) : null);
        } catch (GeneralSecurityException | IOException e) {
            String bean = spec.sslContextParameters();
            String option = bean == null ? "the sslContextParameters of tls=true" : "sslContextParameters=#" + bean;
            throw new IllegalArgumentException(option + " is unusable: " + e.getMessage(), e);
        }
    }

    private synchronized SSLContext tls(CamelContext context, PortSpec spec)
            throws GeneralSecurityException, IOException {
        String bean = spec.sslContextParameters();
        SSLContextParameters parameters = bean == null
                ? defaultTls.get()
                : context.getRegistry().lookupByNameAndType(bean, SSLContextParameters.class);
        if (parameters != null) {
            SSLContext known = contexts.get(parameters);
            SSLContext tls = known == null ? parameters.createSSLContext(context) : known;
            contexts.put(parameters, tls);
            return tls;
        } else if (bean != null) {
            throw new IllegalArgumentException("sslContextParameters=#" + bean + " names no such bean in the registry");
        } else if (spec.kind() == PortSpec.Kind.LISTEN) {
            throw new IllegalArgumentException(
                    spec.location() + " needs a certificate for tls=true: give it or the"
                            + " serialbus component sslContextParameters, or set the component's useGlobalSslContextParameters");
        }
        return SSLContext.getDefault();
    }
}
