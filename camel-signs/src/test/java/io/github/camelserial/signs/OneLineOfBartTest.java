package io.github.camelserial.signs;

import io.github.camelserial.signs.testkit.BartNetwork;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OneLineOfBartTest {
    @Test
    void inCamelMainAQueuesMessageCoversTheSignsOfOneLine(@TempDir Path folder) throws Exception {
        try (BartNetwork bart = new BartNetwork()) {
            String signs = "signs:" + bart.write(folder) + "?to=line:Orange&validFor=2h&timetableAt=" + BartNetwork.AT;
            org.apache.camel.main.Main main = new org.apache.camel.main.Main();
            main.configure()
                    .addLambdaRouteBuilder(
                            routes -> routes.from("seda:disruptions").to(signs));
            main.start();
            try {
                Operator.eventually(() -> bart.assertOrangeShows(null));

                main.getCamelTemplate().sendBody("seda:disruptions", "No trains to Richmond");
                Operator.eventually(() -> bart.assertOrangeShows("No trains to Richmond"));
                main.getCamelTemplate().sendBody("seda:disruptions", "");

                Operator.eventually(() -> bart.assertOrangeShows(null));
            } finally {
                main.stop();
            }
        }
    }
}
