package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;

class GroupAfterStartTest extends GcuTestSupport {
    @Test
    void aPolledSignIsPutBackIntoItsGroupAlthoughItsReportIsGone() throws Exception {
        sign.expectGroup(32);
        RouteBuilder.addRoutes(
                context, route -> route.from("direct:in").routeId("in").to("gcu:bus1?address=3&group=32"));
        template.sendBody("direct:in", "Harbour");
        context.getRouteController().stopRoute("in");
        // As after a restart whose report was the last thing that the driver took.
        sign.expectGroup(16);
        context.getRouteController().startRoute("in");

        template.sendBody("direct:in", "Airport");

        await().untilAsserted(() -> assertThat(sign.shown().get(0)).isEqualTo("Airport"));
    }
}
