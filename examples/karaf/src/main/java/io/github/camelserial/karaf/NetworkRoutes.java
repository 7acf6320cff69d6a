package io.github.camelserial.karaf;

import org.apache.camel.builder.RouteBuilder;

/** A network of signs, where the properties name one. The last key of the keypad stands in for a control room's queue. */
final class NetworkRoutes extends RouteBuilder {
    @Override
    public void configure() {
        if (getContext()
                .getPropertiesComponent()
                .resolveProperty("network.file")
                .isEmpty()) {
            return;
        }
        from("seda:disruptions").to("signs:{{network.file}}?to={{network.to}}&validFor=2h&timetableAt={{?network.at}}");

        from("keypad:keys?events=keyReleased")
                .filter(header("CamelKeypadKey").isEqualTo(16))
                .setBody(constant("No service on this line"))
                .to("seda:disruptions");
    }
}
