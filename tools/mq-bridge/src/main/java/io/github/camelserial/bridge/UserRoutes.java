package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.cli.RouteFile;
import io.github.camelserial.common.message.Secrets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.DefaultErrorHandlerBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.model.ToDynamicDefinition;

/** The routes of {@code --routes}. */
final class UserRoutes {

    private UserRoutes() {}

    /** Refuses files that cannot be read, and routes that would open a port on a standby. It starts nothing. */
    static void check(List<Path> files, boolean clustered, boolean jms) throws Exception {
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
            throw new IllegalArgumentException(file + ": " + Secrets.mask(uri) + " needs Artemis as the broker");
        }
    }

    /** Starts them. Each exchange that fails is told of in a line. */
    static void start(List<Path> files, CamelContext camel, Consumer<String> notes) {
        if (files.isEmpty()) {
            return;
        }
        // The bridge's own routes have their error handlers, and this is for all others.
        DefaultErrorHandlerBuilder errors = new DefaultErrorHandlerBuilder();
        errors.onExceptionOccurred(exchange -> notes.accept(exchange.getFromRouteId() + ": "
                + Failure.of(exchange.getException()).message()));
        camel.getCamelContextExtension().setErrorHandlerFactory(errors);
        files.forEach(file -> RouteFile.load(camel, file));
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
