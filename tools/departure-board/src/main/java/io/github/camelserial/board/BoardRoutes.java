package io.github.camelserial.board;

import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.gcu.GcuConstants;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.timetable.TimetableConstants;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.RouteDefinition;

/** For each sign, a route from the timetable to its first page, and one from the alerts to the others. */
final class BoardRoutes extends RouteBuilder {

    static final String BUS = "signs";

    private final List<Sign> signs;
    private final Pace pace;

    /** What sets off the updates. */
    enum Pace {
        /** The caller, one time. The page stays for good. */
        ONCE,
        /** The timetable. */
        TIMED,
        /** The caller, again and again. */
        STEPPED
    }

    BoardRoutes(List<Sign> signs, Pace pace) {
        this.signs = signs;
        this.pace = pace;
    }

    @Override
    public void configure() {
        errorHandler(noErrorHandler());
        for (Sign sign : signs) {
            if (pace == Pace.TIMED) {
                showDepartures(from(sign.departures).routeId("departures-" + sign.id()), sign);
                showAlerts(from(sign.alerts).routeId("alerts-" + sign.id()), sign);
            } else {
                showDepartures(from(update(sign)).to(sign.departures), sign);
                showAlerts(from(updateAlerts(sign)).to(sign.alerts), sign);
            }
        }
    }

    private void showDepartures(RouteDefinition route, Sign sign) {
        route.setHeader(GcuConstants.BLINK, header(TimetableConstants.CANCELLED))
                .to(neverStale(sign, sign.layout().departuresOptions()))
                .process(exchange -> sign.delivered(exchange.getIn().getHeader(GcuConstants.OUTCOME, Outcome.class)));
    }

    /** The sign turns the pages itself, so they go over the wire only when they change. */
    private void showAlerts(RouteDefinition route, Sign sign) {
        route.setBody(exchange -> sign.layout().alerts(exchange.getIn().getBody(String.class)))
                .setVariable("alerts", body())
                .filter(body().isNotEqualTo(""))
                .setBody(constant(""))
                .to(sign.uri(Map.of("page", "1", "show", "false")))
                .setBody(variable("alerts"))
                .to(neverStale(sign, sign.layout().alertsOptions()))
                .end()
                .setBody(exchange -> PageLayout.sequence(exchange.getVariable("alerts", String.class)))
                .filter(exchange -> sign.lacks(exchange.getIn().getBody(ShowPages.class)))
                .setVariable("sequence", body())
                .to(sign.uri(Map.of()))
                .process(exchange -> sign.took(exchange.getVariable("sequence", ShowPages.class)));
    }

    /** An old time is worse than none: the driver covers a board that hangs, and the sign itself a host that is gone. */
    private String neverStale(Sign sign, Map<String, String> options) {
        Map<String, String> all = new HashMap<>(options);
        if (pace != Pace.ONCE) {
            all.putAll(Map.of(
                    "validFor",
                    "2m",
                    "hostTimeout",
                    "5m",
                    "fallbackText",
                    sign.plan().look().options().getNoInformationText()));
        }
        return sign.uri(all);
    }

    /** Updates every sign now, and throws if one did not get its page. */
    void updateAll() throws IOException {
        try (ProducerTemplate template = getContext().createProducerTemplate()) {
            List<Exception> failures = signs.stream()
                    .map(sign -> Optional.ofNullable(
                                    template.send(update(sign), exchange -> {}).getException())
                            .orElseGet(() -> template.send(updateAlerts(sign), exchange -> {})
                                    .getException()))
                    .filter(Objects::nonNull)
                    .toList();
            if (!failures.isEmpty()) {
                throw RuntimeCamelException.wrapRuntimeException(failures.get(0));
            }
        }
    }

    static String update(Sign sign) {
        return "direct:update-" + sign.id();
    }

    private static String updateAlerts(Sign sign) {
        return "direct:alerts-" + sign.id();
    }
}
