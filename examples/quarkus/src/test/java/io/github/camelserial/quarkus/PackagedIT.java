package io.github.camelserial.quarkus;

import io.github.camelserial.common.testkit.PackagedApplication;
import io.github.camelserial.gcu.sim.SimulatedSign;
import org.junit.jupiter.api.Test;

class PackagedIT {

    @Test
    void keepsDeparturesOnASignAndTellsOfIt() throws Exception {
        try (PackagedApplication application = new PackagedApplication(
                "target/quarkus-app/quarkus-run.jar", "quarkus.http.port", new SimulatedSign(3))) {
            application.assertKeepsDeparturesOnTheSign("/q/health/ready", "/q/metrics");
        }
    }
}
