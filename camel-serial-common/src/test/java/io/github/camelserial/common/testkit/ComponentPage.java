package io.github.camelserial.common.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds a component's page to its generated metadata. A subclass in the component's package names the scheme. */
public abstract class ComponentPage {
    private final String scheme;
    private final String page;

    protected ComponentPage(String scheme) {
        this.scheme = scheme;
        this.page = "docs/" + scheme + ".md";
    }

    @Test
    void listsEveryOption() throws IOException {
        StringBuilder table =
                new StringBuilder("| Option | For | Values | Default | Meaning |\n|---|---|---|---|---|\n");
        for (Map.Entry<String, JsonNode> entry : metadata().get("properties").properties()) {
            JsonNode option = entry.getValue();
            assertThat(option.path("description").asText()).as(entry.getKey()).isNotBlank();
            if (!Set.of("bridgeErrorHandler", "exceptionHandler", "exchangePattern", "lazyStartProducer")
                    .contains(entry.getKey())) {
                String fallback = option.path("defaultValue").asText();
                table.append("| `%s` | %s | %s | %s | %s |\n"
                        .formatted(
                                entry.getKey(),
                                side(option),
                                values(option),
                                fallback.isEmpty() ? "" : "`" + fallback + "`",
                                option.get("description").asText()));
            }
        }
        Docs.assertSection(page, "options", table.toString());
    }

    @Test
    void listsEveryHeader() throws IOException {
        StringBuilder table = new StringBuilder("| Header | For | Meaning |\n|---|---|---|\n");
        for (Map.Entry<String, JsonNode> entry : metadata().get("headers").properties()) {
            JsonNode header = entry.getValue();
            table.append("| `%s` | %s | %s |\n"
                    .formatted(
                            entry.getKey(),
                            side(header),
                            header.get("description").asText()));
        }
        Docs.assertSection(page, "headers", table.toString());
    }

    private static String side(JsonNode option) {
        String label = option.path("label").asText();
        return label.contains("producer") ? "producer" : label.contains("consumer") ? "consumer" : "both";
    }

    private static String values(JsonNode option) {
        List<String> values = new ArrayList<>();
        option.path("enum").forEach(value -> values.add("`" + value.asText() + "`"));
        if (!values.isEmpty()) {
            return String.join(", ", values);
        }
        return option.get("javaType").asText().endsWith("Duration")
                ? "duration"
                : option.get("type").asText();
    }

    private JsonNode metadata() throws IOException {
        String resource = "/META-INF/" + getClass().getPackageName().replace('.', '/') + "/" + scheme + ".json";
        try (InputStream json = getClass().getResourceAsStream(resource)) {
            return new ObjectMapper().readTree(json);
        }
    }
}
