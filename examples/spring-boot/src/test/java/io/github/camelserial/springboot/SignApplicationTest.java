package io.github.camelserial.springboot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.util.List;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

class SignApplicationTest {
    @Test
    void loadsAllComponentsAndPutsTextOnTheSign() {
        try (ConfigurableApplicationContext spring = SpringApplication.run(SignApplication.class, "--server.port=0")) {
            CamelContext camel = spring.getBean(CamelContext.class);
            assertThat(List.of("gcu", "meandr", "gtd", "keypad", "linax"))
                    .allSatisfy(scheme ->
                            assertThat(camel.getEndpoint(scheme + ":bus1")).isInstanceOf(DeviceEndpoint.class));
            assertThat(camel.getEndpoint("gcu:bus1", DeviceEndpoint.class).getTimeout())
                    .hasMillis(500);
            SimulatedSign sign = SerialBusComponent.of(camel).simulation("bus1").device("gcu 3", SimulatedSign.class);
            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> assertThat(sign.shown().toString()).contains("Old Harbour"));
        }
    }
}
