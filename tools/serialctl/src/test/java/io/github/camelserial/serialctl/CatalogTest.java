package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.catalog.CamelCatalog;
import org.apache.camel.catalog.DefaultCamelCatalog;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Editors and Camel's Maven plugins check URIs through the catalog, which knows only the generated metadata. */
class CatalogTest {
    private static final List<String> SCHEMES = List.of("gcu", "meandr", "gtd", "keypad", "linax", "serialbus");
    private static final CamelCatalog CATALOG = new DefaultCamelCatalog();

    @BeforeAll
    static void addComponents() throws IOException {
        try (var context = new DefaultCamelContext()) {
            for (String scheme : Stream.concat(SCHEMES.stream(), Stream.of("timetable", "signs"))
                    .toList()) {
                String type =
                        context.getComponent(scheme, true, false).getClass().getName();
                CATALOG.addComponent(scheme, type, context.getComponentParameterJsonSchema(scheme));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gcu:bus1?address=3&link=din-a&align=center&validFor=5m",
                "meandr:bus1?address=1&digits=4&mode=segments",
                "gtd:bus1?mode=grid&timeout=2s",
                "keypad:bus1?key=2&pollInterval=200",
                "timetable:feed.zip?stop=S&content=alerts&period=10s&secretHeaders=X-Key:k",
                "linax:bus1?address=5&stamp=dateTime",
                "signs:network.yaml?to=line:S1&area=lastLine&validFor=2h",
                "serialbus:bus1?framing=fixedLength&length=8&checksum=crc16Modbus"
            })
    void acceptsGoodUris(String uri) {
        var result = CATALOG.validateEndpointProperties(uri);

        assertThat(result.summaryErrorMessage(false, true, true)).isNull();
        assertThat(result.hasWarnings()).isFalse();
        assertThat(result.isSuccess()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "gcu:bus1?adress=3, adress, Unknown option",
        "gcu:bus1?link=din-b, link, Invalid enum value",
        "meandr:bus1?digits=four, digits, Invalid integer value",
        "gtd:bus1?address=1, address, Unknown option",
        "keypad:bus1?json=perhaps, json, Invalid boolean value",
        "linax:bus1?stamp=week, stamp, Invalid enum value",
        "timetable:feed.zip?format=netex, format, Invalid enum value",
        "serialbus:bus1?checksum=md5, checksum, Invalid enum value"
    })
    void namesTheFaultInBadUris(String uri, String option, String fault) {
        var result = CATALOG.validateEndpointProperties(uri);

        assertThat(result.getNumberOfErrors()).isOne();
        assertThat(result.summaryErrorMessage(false)).contains(option, fault);
    }

    @ParameterizedTest
    @FieldSource("SCHEMES")
    void refusesABadDuration(String scheme) {
        var result = CATALOG.validateEndpointProperties(scheme + ":bus1?timeout=soon");

        assertThat(result.getInvalidDuration()).containsOnlyKeys("timeout");
    }

    @ParameterizedTest
    @FieldSource("SCHEMES")
    void describesEveryOptionAndHeader(String scheme) {
        var model = CATALOG.componentModel(scheme);

        for (var options :
                List.of(model.getComponentOptions(), model.getEndpointOptions(), model.getEndpointHeaders())) {
            assertThat(options)
                    .allSatisfy(option -> assertThat(option.getDescription())
                            .as(option.getName())
                            .isNotBlank());
        }
        assertThat(model.getEndpointOptions()).isNotEmpty();
    }
}
