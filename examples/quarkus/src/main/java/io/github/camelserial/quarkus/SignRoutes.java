package io.github.camelserial.quarkus;

import org.apache.camel.builder.RouteBuilder;

/** Keeps departures on a sign, and logs what it reports. The bus and the stop are in application.properties. */
public class SignRoutes extends RouteBuilder {
    @Override
    public void configure() {
        from("timetable:{{board.feed}}?stop=RAW({{board.stop}})")
                .to("gcu:bus1?address=3&columns=0-23,28-150,154-191:right&validFor=2m&waitFor=accepted");
        from("gcu:bus1?address=3&json=true").log("Sign 3 reports ${body}");
    }
}
