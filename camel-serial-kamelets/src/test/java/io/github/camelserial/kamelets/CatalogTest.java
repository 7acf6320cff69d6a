package io.github.camelserial.kamelets;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.camelserial.common.testkit.Docs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Holds each Kamelet's description to the component that it uses. */
class CatalogTest {

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("target/classes/kamelets"))) {
            return files.map(file -> file.getFileName().toString().replace(".kamelet.yaml", ""))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void eachPropertyIsDescribedAndSetsAnOptionOfItsType(String name) throws Exception {
        String yaml = Files.readString(Path.of("target/classes/kamelets", name + ".kamelet.yaml"));
        JsonNode kamelet =
                new ObjectMapper().valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
        String scheme = name.split("-")[0];
        String kind = name.split("-")[1];
        JsonNode options = new ObjectMapper()
                .readTree(getClass()
                        .getResourceAsStream("/META-INF/io/github/camelserial/" + scheme + "/" + scheme + ".json"))
                .get("properties");

        assertThat(kamelet.at("/metadata/name").asText()).isEqualTo(name);
        assertThat(kamelet.at("/metadata/labels")
                        .get("camel.apache.org/kamelet.type")
                        .asText())
                .isEqualTo(kind);
        assertThat(yaml)
                .contains("data:image/svg+xml;base64,")
                .containsPattern("mvn:io.github.camelserial:camel-" + scheme + ":\\d");
        assertThat(Files.readString(Docs.root().resolve("docs/installing.md"))).contains("`" + name + "`");

        JsonNode definition = kamelet.at("/spec/definition");
        assertThat(definition.get("properties").has("waitFor"))
                .isEqualTo(kind.equals("sink") && options.has("waitFor"));
        List<String> required = new ArrayList<>();
        definition.get("required").forEach(property -> required.add(property.asText()));
        Set<String> placeholders = new HashSet<>();
        for (Map.Entry<String, JsonNode> entry : definition.get("properties").properties()) {
            JsonNode property = entry.getValue();
            JsonNode option = options.required(entry.getKey());
            String type = option.get("type").asText();
            assertThat(property.path("title").asText()).isNotBlank();
            assertThat(property.path("description").asText()).endsWith(".");
            assertThat(property.get("type").asText()).isEqualTo(type.matches("integer|boolean") ? type : "string");
            assertThat(property.path("enum")).isEqualTo(option.path("enum"));
            assertThat(property.path("format").asText().equals("password"))
                    .isEqualTo(option.get("secret").asBoolean());
            assertThat(option.get("group").asText()).doesNotStartWith(kind.equals("sink") ? "consumer" : "producer");
            boolean raw = yaml.contains("RAW({{" + entry.getKey() + "}})");
            boolean optional = !required.contains(entry.getKey());
            assertThat(property.path("default").asText(null))
                    .as("the default of %s, without which Camel asks the environment", entry.getKey())
                    .isEqualTo(
                            raw ? option.path("defaultValue").asText() : optional ? "{{?camelserial.omitted}}" : null);
            placeholders.add((optional && !raw ? "?" : "") + entry.getKey());
        }
        String template = kamelet.at("/spec/template").toString();
        assertThat(Pattern.compile("\\{\\{(.*?)}}").matcher(template).results().map(found -> found.group(1)))
                .containsExactlyInAnyOrderElementsOf(placeholders);
    }
}
