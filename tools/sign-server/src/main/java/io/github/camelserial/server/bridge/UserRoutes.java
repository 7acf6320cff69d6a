package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.cli.RouteFile;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Secrets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.DefaultErrorHandlerBuilder;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Component;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.connection.CachingConnectionFactory;
import org.springframework.jms.connection.UserCredentialsConnectionFactoryAdapter;

/** The routes of {@code --routes}. */
@Internal
public final class UserRoutes {

    private UserRoutes() {}

    /** Refuses files that cannot be read, and routes that would open a port on a standby. It starts nothing. */
    public static void check(List<Path> files, boolean clustered, @Nullable Bridge bridge) throws Exception {
        boolean jms = bridge != null && bridge.access().jms() != null;
        for (Path file : files) {
            try (DefaultCamelContext trial = new DefaultCamelContext()) {
                trial.disableJMX();
                RouteFile.load(trial, file);
                if (trial.getRouteDefinitions().isEmpty()) {
                    throw new IllegalArgumentException(
                            "there are no routes in " + file + "; each starts with '- from:' or '- route:'");
                }
                trial.getRouteDefinitions().stream()
                        .flatMap(UserRoutes::uris)
                        .forEach(uri -> check(file, uri, clustered, jms));
            }
        }
    }

    private static void check(Path file, String uri, boolean clustered, boolean jms) {
        String own = uri.replaceFirst("^master:[^:]*:", "");
        if (clustered && own.matches("(?s)(?:gcu|meandr|gtd|keypad|linax|serialbus):.*")) {
            throw new IllegalArgumentException(file
                    + ": with --cluster only the elected node may open a port, so a route must publish to signs/... instead of using "
                    + Secrets.mask(uri));
        } else if (!clustered && !own.equals(uri)) {
            throw new IllegalArgumentException(file + ": " + Secrets.mask(uri) + " needs --cluster");
        } else if (!jms && own.startsWith("jms:")) {
            throw new IllegalArgumentException(
                    file + ": " + Secrets.mask(uri) + " needs Artemis as the broker, or --jndi");
        }
    }

    /** Starts them. Each exchange that fails is told of in a line. */
    public static void start(List<Path> files, CamelContext camel, @Nullable Bridge bridge, Consumer<String> notes) {
        BrokerOptions.Access broker = bridge == null ? null : bridge.access();
        if (files.isEmpty()) {
            return;
        }
        if (broker != null && broker.mqtt() != null) {
            broker.mqtt()
                    .configure(camel.getComponent("paho-mqtt5", PahoMqtt5Component.class)
                            .getConfiguration());
        }
        if (broker != null && broker.jms() != null) {
            configure(camel, broker.jms(), broker.login());
        }
        DefaultErrorHandlerBuilder errors = new DefaultErrorHandlerBuilder();
        errors.onExceptionOccurred(exchange -> notes.accept(exchange.getFromRouteId() + ": "
                + Failure.of(exchange.getException()).message()));
        camel.getCamelContextExtension().setErrorHandlerFactory(errors);
        files.forEach(file -> RouteFile.load(camel, file));
    }

    /** Producers share a connection, which is made again when it is lost. */
    private static void configure(CamelContext camel, JmsProvider provider, Login login) {
        UserCredentialsConnectionFactoryAdapter factory = new UserCredentialsConnectionFactoryAdapter();
        factory.setTargetConnectionFactory(provider.factory());
        factory.setUsername(Objects.requireNonNullElse(login.user(), ""));
        factory.setPassword(Objects.requireNonNullElse(login.password(), ""));
        CachingConnectionFactory producers = new CachingConnectionFactory(factory);
        producers.setSessionCacheSize(32);
        // There is a topic for each device.
        producers.setCacheProducers(false);
        producers.setCacheConsumers(false);
        JmsComponent jms = camel.getComponent("jms", JmsComponent.class);
        jms.setConnectionFactory(producers);
        jms.getConfiguration().setListenerConnectionFactory(factory);
    }

    private static Stream<String> uris(RouteDefinition route) {
        return Stream.concat(
                Stream.of(route.getEndpointUrl()),
                Stream.concat(
                        ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ToDefinition.class).stream()
                                .map(ToDefinition::getEndpointUri),
                        ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ToDynamicDefinition.class)
                                .stream()
                                .map(ToDynamicDefinition::getUri)));
    }
}
