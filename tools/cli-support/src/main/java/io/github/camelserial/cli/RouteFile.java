package io.github.camelserial.cli;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.text.Texts;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Loads routes in YAML, and says where they are wrong when Camel does not. */
@Internal
public final class RouteFile {

    private RouteFile() {}

    /** A step that is given a single value, or none. */
    private record BareStep(ScalarNode name, String value) {}

    /** Needs camel-yaml-dsl. An {@link IllegalArgumentException} names the file and its fault. */
    public static void load(CamelContext context, Path file) {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException("there is no file " + file);
        }
        String yaml = "";
        try {
            yaml = Texts.decode(Files.readAllBytes(file), StandardCharsets.UTF_8);
            // Camel picks the language by all that follows the name's first dot.
            String name = file.getFileName().toString().replaceFirst("(?i)\\.ya?ml$", "");
            load(context, name.replace('.', '_') + ".yaml", yaml);
        } catch (UnsupportedOperationException e) {
            throw new IllegalArgumentException(file + ": " + explainBareValue(yaml), e);
        } catch (Exception e) {
            throw new IllegalArgumentException(file + ": " + Failure.of(e).message(), e);
        }
    }

    private static void load(CamelContext context, String name, String yaml) throws Exception {
        PluginHelper.getRoutesLoader(context)
                .loadRoutes(ResourceHelper.fromBytes(name, yaml.getBytes(StandardCharsets.UTF_8)));
    }

    /** Camel's exception has no message, and only Camel knows which steps take a single value, so each is tried. */
    private static String explainBareValue(String yaml) {
        return new Compose(LoadSettings.builder().build())
                .composeString(yaml).stream()
                        .flatMap(RouteFile::bareSteps)
                        .filter(RouteFile::needsFields)
                        .findFirst()
                        .map(step -> "line "
                                + (step.name.getStartMark().map(Mark::getLine).orElse(0) + 1) + ": "
                                + step.name.getValue() + " needs fields, indented below it, but has "
                                + (step.value.isEmpty() ? "none" : "a single value"))
                        .orElse("something that needs fields, indented below it, has a single value or none");
    }

    private static Stream<BareStep> bareSteps(Node node) {
        if (node instanceof SequenceNode list) {
            return list.getValue().stream().flatMap(RouteFile::bareSteps);
        } else if (node instanceof MappingNode fields) {
            return fields.getValue().stream()
                    .flatMap(field -> field.getKeyNode() instanceof ScalarNode name
                                    && field.getValueNode() instanceof ScalarNode value
                                    && fields.getValue().size() == 1
                            ? Stream.of(new BareStep(name, value.getValue()))
                            : bareSteps(field.getValueNode()));
        }
        return Stream.empty();
    }

    private static boolean needsFields(BareStep step) {
        Object steps = List.of(Map.of(step.name.getValue(), step.value));
        try (CamelContext trial = new DefaultCamelContext()) {
            load(
                    trial,
                    "trial.yaml",
                    Json.write(List.of(Map.of("from", Map.of("uri", "direct:trial", "steps", steps)))));
            return false;
        } catch (Exception e) {
            return e instanceof UnsupportedOperationException;
        }
    }
}
