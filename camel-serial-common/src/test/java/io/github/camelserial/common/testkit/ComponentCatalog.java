package io.github.camelserial.common.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.endpoint.BusEndpoint;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.message.Names;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.CamelContext;
import org.apache.camel.CatalogCamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds a component's generated metadata to what its code does. A subclass names the scheme and its driver's defaults. */
public abstract class ComponentCatalog {
    private static final Set<String> CAMELS_OWN = Set.of("autowiredEnabled", "bridgeErrorHandler", "lazyStartProducer");
    private static final Map<String, String> SAMPLES =
            Map.of("font", "classpath:font.json", "charset", "IBM850", "symbols", "80:x", "width", "96");

    private final CamelContext camel = new DefaultCamelContext();
    private final String scheme;
    private final Settings driverDefaults;
    private JsonNode catalog;

    protected ComponentCatalog(String scheme, Settings driverDefaults) {
        this.scheme = scheme;
        this.driverDefaults = driverDefaults;
    }

    @BeforeEach
    void readCatalog() throws IOException {
        camel.getPropertiesComponent().addInitialProperty("serialbus.b", "sim:");
        camel.start();
        camel.getComponent(scheme);
        catalog = new ObjectMapper().readTree(((CatalogCamelContext) camel).getComponentParameterJsonSchema(scheme));
    }

    @AfterEach
    void stop() {
        camel.stop();
    }

    @Test
    void statingADefaultChangesNothing() throws Exception {
        assertThat(catalog.at("/properties/timeout/defaultValue").asText()).isNotEmpty();
        BusEndpoint plain = endpoint(camel, "");
        for (Map.Entry<String, JsonNode> option : catalog.get("properties").properties()) {
            String name = option.getKey();
            if (option.getValue().has("defaultValue")) {
                BusEndpoint stated = endpoint(
                        camel,
                        name + "=" + option.getValue().get("defaultValue").asText());
                assertThat(settings(stated)).as(name).isEqualTo(settings(plain));
                assertThat(value(plain, name)).as(name).isIn(null, value(stated, name));
            }
        }
    }

    @Test
    void theChoicesAreThoseThatAnEndpointTakes() {
        for (Map.Entry<String, JsonNode> option : catalog.get("properties").properties()) {
            String name = option.getKey();
            List<String> listed = new ArrayList<>();
            option.getValue().path("enum").forEach(choice -> listed.add(choice.asText()));
            List<String> candidates = new ArrayList<>(listed);
            Class<?> type = getter(camel).getOptionType(name, true);
            if (type != null && type.isEnum() && !name.equals("exchangePattern")) {
                List.of(type.getEnumConstants()).forEach(constant -> candidates.add(Names.of((Enum<?>) constant)));
            }
            // A framing needs further options.
            for (String choice : name.equals("framing") ? List.<String>of() : candidates) {
                assertThat(catchThrowable(() -> endpoint(camel, name + "=" + choice)) == null)
                        .as("whether %s=%s is taken", name, choice)
                        .isEqualTo(listed.contains(choice));
            }
        }
    }

    @Test
    void theComponentDescribesADefaultAsItsEndpointsDo() {
        assertThat(defaults()).contains("timeout", "retries", "guardTime", "json", "blockWhenFull");
        for (String name : defaults()) {
            for (String key : List.of("group", "type", "enum", "defaultValue", "secret")) {
                assertThat(catalog.get("componentProperties").get(name).path(key))
                        .as("%s of %s", key, name)
                        .isEqualTo(catalog.get("properties").get(name).path(key));
            }
        }
    }

    @Test
    void eachDefaultOfTheComponentReachesItsEndpoints() throws Exception {
        assertThat(defaults()).isNotEmpty();
        for (String name : defaults()) {
            String sample = sample(name, catalog.get("properties").get(name));
            try (CamelContext other = new DefaultCamelContext()) {
                other.getPropertiesComponent().addInitialProperty("camel.component." + scheme + "." + name, sample);
                other.start();
                assertThat(value(endpoint(other, ""), name))
                        .as(name)
                        .isEqualTo(value(endpoint(camel, name + "=" + sample), name))
                        .isNotEqualTo(value(endpoint(camel, ""), name));
            }
        }
    }

    @Test
    void headersHaveTheirStatedTypes() throws Exception {
        BusEndpoint endpoint = endpoint(camel, catalog.get("properties").has("address") ? "address=1" : "");
        List<Map<String, Object>> seen = new CopyOnWriteArrayList<>();
        RouteBuilder.addRoutes(
                camel,
                route -> route.from(endpoint)
                        .process(event -> seen.add(Map.copyOf(event.getIn().getHeaders()))));
        Object command = endpoint instanceof DeviceEndpoint<?, ?> device ? device.harmlessCommand() : null;
        Exchange sent = camel.createProducerTemplate()
                .send(endpoint, exchange -> exchange.getIn().setBody(command == null ? "1" : command));
        assertThat(sent.getException()).isNull();
        await().until(() -> !seen.isEmpty());
        seen.add(sent.getMessage().getHeaders());

        for (Map<String, Object> headers : seen) {
            for (Map.Entry<String, Object> header : headers.entrySet()) {
                String type = catalog.get("headers")
                        .required(header.getKey())
                        .get("javaType")
                        .asText();
                assertThat(header.getValue())
                        .as(header.getKey())
                        .isInstanceOf(Class.forName(type.contains(".") ? type : "java.lang." + type));
            }
        }
        assertThat(endpoint.isRemote())
                .isEqualTo(catalog.at("/component/remote").asBoolean());
    }

    /** The options that both the component and its endpoints have. */
    private List<String> defaults() {
        return catalog.get("componentProperties").properties().stream()
                .map(Map.Entry::getKey)
                .filter(name -> catalog.get("properties").has(name) && !CAMELS_OWN.contains(name))
                .toList();
    }

    /** A value other than the default. */
    private static String sample(String name, JsonNode option) {
        JsonNode choices = option.path("enum");
        if (!choices.isEmpty()) {
            return choices.get(choices.size() - 1).asText();
        }
        return switch (option.get("type").asText()) {
            case "boolean" -> String.valueOf(!option.path("defaultValue").asBoolean());
            case "integer" -> SAMPLES.getOrDefault(name, "7");
            default -> SAMPLES.getOrDefault(name, "7s");
        };
    }

    private BusEndpoint endpoint(CamelContext context, String options) {
        return context.getEndpoint(scheme + ":b" + (options.isEmpty() ? "" : "?" + options), BusEndpoint.class);
    }

    private PropertyConfigurerGetter getter(CamelContext context) {
        return (PropertyConfigurerGetter) context.getComponent(scheme).getEndpointPropertyConfigurer();
    }

    private Object value(BusEndpoint endpoint, String option) {
        return getter(endpoint.getCamelContext()).getOptionValue(endpoint, option, true);
    }

    private Settings settings(BusEndpoint endpoint) throws ReflectiveOperationException {
        Method settings = BusEndpoint.class.getDeclaredMethod("settings");
        settings.setAccessible(true);
        return ((Settings) settings.invoke(endpoint)).over(driverDefaults);
    }
}
