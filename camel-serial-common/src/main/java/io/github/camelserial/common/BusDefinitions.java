package io.github.camelserial.common;

import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.PortOpener;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.sim.SimulatedWire;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.apache.camel.CamelContext;
import org.apache.camel.support.jsse.SSLContextParameters;

/** Makes a bus from its definition in the component or in Camel's properties. */
final class BusDefinitions {
    private static final String PREFIX = "serialbus.";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]*");

    private BusDefinitions() {}

    static Bus create(CamelContext context, String name, Map<String, String> stated) {
        checkName(name);
        String port = stated.containsKey(name)
                ? context.resolvePropertyPlaceholders(stated.get(name))
                : context.getPropertiesComponent()
                        .resolveProperty(PREFIX + name)
                        .orElse(null);
        if (port == null) {
            Set<String> known = new TreeSet<>(stated.keySet());
            context.getPropertiesComponent()
                    .loadProperties(key -> key.startsWith(PREFIX))
                    .keySet()
                    .forEach(key -> known.add(key.toString().substring(PREFIX.length())));
            throw new IllegalArgumentException(Names.unknown("bus", name, known).getMessage()
                    + ". Define it with a property such as " + PREFIX + name + "=serial:/dev/ttyUSB0");
        }
        PortSpec spec = parse(name, port);
        return new Bus(name, spec, opener(context, spec));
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
    static void checkDistinct(Bus bus, Bus other) {
        PortSpec spec = bus.spec();
        if (spec.kind() != PortSpec.Kind.SIM
                && !bus.name().equals(other.name())
                && spec.location().equals(other.spec().location())) {
            throw new IllegalArgumentException("buses " + other.name() + " and " + bus.name() + " both name the port "
                    + spec.location() + ": give the wire one name");
        }
    }

    private static void checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(Names.quote(name) + " is not the name of a bus, which has only letters,"
                    + " digits and . - _; its port goes into the property " + PREFIX + "NAME");
        }
    }

    private static PortOpener opener(CamelContext context, PortSpec spec) {
        if (spec.kind() == PortSpec.Kind.SIM) {
            SimulatedWire wire = new SimulatedWire();
            wire.echo(spec.echo());
            return wire;
        }
        String bean = spec.sslContextParameters();
        return spec.opener(bean == null ? null : tls(context, bean));
    }

    private static SSLContext tls(CamelContext context, String bean) {
        SSLContextParameters parameters = context.getRegistry().lookupByNameAndType(bean, SSLContextParameters.class);
        if (parameters == null) {
            throw new IllegalArgumentException("sslContextParameters=#" + bean + " names no such bean in the registry");
        }
        try {
            return parameters.createSSLContext(context);
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException("sslContextParameters=#" + bean + " is unusable: " + e.getMessage(), e);
        }
    }
}
