package io.github.camelserial.quarkus;

import org.apache.camel.builder.RouteBuilder;

/** Greets on a sign, whose bus is defined in application.properties. */
public class SignRoutes extends RouteBuilder {
    @Override
    public void configure() {
        from("timer:hello?delay=0&period=10000").setBody(constant("Platform 3")).to("gcu:bus1?address=3");
    }
}
