package io.github.camelserial.karaf;

import java.util.List;
import org.apache.camel.builder.RouteBuilder;

/** A small station: departures on a sign, a countdown, and keys that post a notice or cover the sign. */
final class StationRoutes extends RouteBuilder {

    @Override
    public void configure() {
        String departures = "timetable:{{board.feed}}?stop=RAW({{board.stop}})";
        from(departures).to("gcu:signs?address=3&columns=0-23,28-150,154-191:right&validFor=2m");
        from(departures + "&rows=1&cells=minutes&minText=&nowText=0&noDeparturesText=")
                .to("meandr:countdown?address=1");

        from("keypad:keys?events=keyPressed")
                .choice()
                .when(header("CamelKeypadKey").isEqualTo(1))
                .setBody(constant("Leave the station"))
                .to("gcu:signs?address=3&layer=9&validFor=30m")
                .when(header("CamelKeypadKey").isEqualTo(2))
                .setBody(constant(""))
                .to("gcu:signs?address=3&layer=9")
                .otherwise()
                .setBody(simple("Notice ${header.CamelKeypadKey}"))
                .to("gtd:notices", "linax:chart?address=1")
                .setBody(constant("on"))
                .to("keypad:keys");

        for (String device : List.of(
                "gcu:signs?address=3&", "meandr:countdown?address=1&", "gtd:notices?", "linax:chart?address=1&")) {
            from(device + "json=true&events=online,offline").log(device.split(":")[0] + " reports ${body}");
        }
    }
}
