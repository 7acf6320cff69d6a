package io.github.camelserial.springboot;

import io.github.camelserial.common.testkit.PackagedApplication;
import io.github.camelserial.gcu.sim.SimulatedSign;
import org.junit.jupiter.api.Test;

class PackagedIT {

    @Test
    void keepsDeparturesOnASignAndTellsOfIt() throws Exception {
        try (PackagedApplication application =
                new PackagedApplication("target/spring-boot.jar", "server.port", new SimulatedSign(3))) {
            application.assertKeepsDeparturesOnTheSign("/actuator/health", "/actuator/prometheus");
        }
    }
}
