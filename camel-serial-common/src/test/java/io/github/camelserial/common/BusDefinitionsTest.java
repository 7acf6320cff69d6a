package io.github.camelserial.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.error.PortUnavailableException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusDefinitionsTest {
    private final CamelContext context = new DefaultCamelContext();

    @AfterEach
    void stop() {
        context.stop();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sim:                 | serialbus:bus2                    | unknown bus 'bus2' (did you mean bus1?)
            sim:?baud=9600       | serialbus:bus1                    | baud
            sim:?format=9X1      | serialbus:bus1                    | 9X1
            sim:                 | serialbus:bus1?colour=red         | colour
            sim:                 | serialbus:bus1?checksum=md5       | unknown checksum 'md5'
            sim:                 | serialbus:bus1?framing=delimited  | end delimiter
            sim:                 | serialbus:bus1?timeout=0          | timeout must be more than 0
            sim:                 | serialbus:/dev/ttyUSB0            | is not the name of a bus
            tcp://127.0.0.1:1?sslContextParameters=#tls | serialbus:bus1 | names no such bean
            """)
    void aWrongOptionStopsTheContextFromStarting(String port, String uri, String message) {
        assertThatThrownBy(() -> start(port, uri)).hasStackTraceContaining(message);
    }

    @Test
    void aMissingAdapterDoesNot(@TempDir Path folder) throws Exception {
        start("serial:" + folder.resolve("ttyUSB0"), "serialbus:bus1");
        assertThatThrownBy(() -> context.createProducerTemplate().sendBody("direct:in", "x"))
                .cause()
                .isInstanceOf(PortUnavailableException.class)
                .hasMessageContaining("ttyUSB0");
    }

    @Test
    void theComponentsOptionWinsOverTheProperty() throws Exception {
        SerialBusComponent.of(context).setBuses(Map.of("bus1", "sim:?baudRate=1200"));
        start("sim:?baudRate=300", "serialbus:bus1");
        assertThat(SerialBusComponent.of(context).bus("bus1").spec().baudRate()).isEqualTo(1200);
    }

    @Test
    void onePortCannotBeTwoBuses() {
        SerialBusComponent buses = SerialBusComponent.of(context);
        buses.setBuses(Map.of("a", "serial:COM3", "b", "serial:COM3?baudRate=300"));
        buses.bus("a");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> buses.bus("b"))
                .withMessageContaining("a and b both name");
    }

    private void start(String port, String uri) throws Exception {
        context.getPropertiesComponent().addInitialProperty("serialbus.bus1", port);
        RouteBuilder.addRoutes(context, route -> route.from("direct:in").to(uri));
        context.start();
    }
}
