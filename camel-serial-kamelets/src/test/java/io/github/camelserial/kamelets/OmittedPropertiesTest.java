package io.github.camelserial.kamelets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.SerialBusComponent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Camel looks a placeholder up in the environment, then in system properties, then in the application's. */
class OmittedPropertiesTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("io.github.camelserial.kamelets.CatalogTest#names")
    void anApplicationPropertyOfTheSameNameIsNotTaken(String name) throws Exception {
        assertThat(uri(name, required(name), namesakes(name))).isEqualTo(uri(name, required(name), new Properties()));
    }

    @Test
    void aSystemPropertyOfTheSameNameIsNotTaken() throws Exception {
        System.setProperty("columns", "80");
        try {
            assertThat(uri("gcu-sink", "bus=b", new Properties())).isEqualTo("gcu://b?fallbackText=RAW()");
        } finally {
            System.clearProperty("columns");
        }
    }

    @Test
    void aRequiredPropertyIsNotTakenEither() {
        assertThatThrownBy(() -> uri("gcu-sink", "address=1", namesakes("gcu-sink")))
                .hasStackTraceContaining("mandatory parameters must be provided: bus");
    }

    @Test
    void aPropertyThatNamesTheKameletIsTaken() throws Exception {
        Properties application = new Properties();
        application.put("camel.kamelet.gcu-sink.lines", "4");
        assertThat(uri("gcu-sink", "bus=b", application)).contains("lines=4");
    }

    private String required(String name) throws IOException {
        if (name.startsWith("signs")) {
            return "file="
                    + Files.writeString(
                            folder.resolve("network.yaml"), "{version: 1, signs: [{port: 'sim:', address: 1}]}");
        } else if (name.startsWith("timetable")) {
            return "format=siri&source=" + folder.resolve("siri.xml");
        }
        return yaml(name).contains("required: [bus, address]") ? "bus=b&address=1" : "bus=b";
    }

    private static Properties namesakes(String name) throws IOException {
        Properties properties = new Properties();
        Pattern.compile("\\{\\{\\??(\\w+)[:}]")
                .matcher(yaml(name))
                .results()
                .forEach(placeholder -> properties.put(placeholder.group(1), "unrelated"));
        assertThat(properties).hasSizeGreaterThan(1);
        return properties;
    }

    private static String yaml(String name) throws IOException {
        return Files.readString(Path.of("target/classes/kamelets", name + ".kamelet.yaml"));
    }

    /** The URI of the endpoint that the Kamelet makes. */
    private static String uri(String name, String options, Properties application) throws Exception {
        try (CamelContext camel = new DefaultCamelContext()) {
            camel.getPropertiesComponent().setInitialProperties(application);
            SerialBusComponent.of(camel).addBus("b", "sim:");
            String kamelet = "kamelet:" + name + "?" + options;
            boolean sink = name.endsWith("sink");
            RouteBuilder.addRoutes(
                    camel, route -> route.from(sink ? "direct:in" : kamelet).to(sink ? kamelet : "mock:out"));
            camel.start();
            List<String> uris = camel.getEndpoints().stream()
                    .map(Endpoint::getEndpointUri)
                    .filter(uri -> uri.startsWith(name.split("-")[0] + ":"))
                    .toList();
            assertThat(uris).hasSize(1);
            return uris.get(0);
        }
    }
}
