package io.github.camelserial.board;

import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.gcu.GcuConstants;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.builder.RouteBuilder;

/** For each sign, a route that updates it, and a timer that calls that route for as long as the board runs. */
final class BoardRoutes extends RouteBuilder {
    static final String BUS = "signs";

    /** An old time is worse than none: the driver covers a board that hangs, and the sign itself a host that is gone. */
    private static final String NEVER_STALE = "&validFor=2m&hostTimeout=5m&fallbackText=%09No information";

    private final List<Sign> signs;
    private final Pace pace;

    /** What sets off the updates. */
    enum Pace {
        /** The caller, one time. The page stays for good. */
        ONCE,
        /** The timers. */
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
            from(update(sign))
                    .routeId("update-" + sign.id())
                    .setBody(exchange -> sign.dueContent())
                    .filter(body().isNotNull())
                    .process(exchange -> {
                        Sign.Content content = exchange.getIn().getBody(Sign.Content.class);
                        exchange.setVariable("content", content);
                        exchange.getIn().setBody(content.departures());
                        exchange.getIn().setHeader(GcuConstants.BLINK, content.blinking());
                    })
                    .to(sign.uri() + sign.layout().columnsOption() + (pace == Pace.ONCE ? "" : NEVER_STALE))
                    .setVariable("outcome", header(GcuConstants.OUTCOME))
                    .to(alerts(sign))
                    .process(exchange ->
                            sign.delivered(content(exchange), exchange.getVariable("outcome", Outcome.class)));

            from(alerts(sign))
                    .removeHeader(GcuConstants.BLINK)
                    .filter(exchange -> sign.needsSecondPage(content(exchange)))
                    .setBody(exchange -> content(exchange).alerts())
                    .to(sign.uri() + "&page=1&show=false")
                    .setBody(exchange -> content(exchange).sequence())
                    .to(sign.uri());

            // Synchronous, so that pages cannot pile up behind a slow or dead sign.
            from("timer:refresh-" + sign.id() + "?delay=0&period=1000&synchronous=true")
                    .routeId("refresh-" + sign.id())
                    .autoStartup(pace == Pace.TIMED)
                    .doTry()
                    .to(update(sign))
                    .doCatch(Exception.class)
                    .process(exchange -> sign.failed(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class)));
        }
    }

    /** Updates every sign now, and throws if one did not get its page. */
    void updateAll() throws IOException {
        try (ProducerTemplate template = getContext().createProducerTemplate()) {
            List<Exception> failures = signs.stream()
                    .map(sign -> template.send(update(sign), exchange -> {}).getException())
                    .filter(Objects::nonNull)
                    .toList();
            if (!failures.isEmpty()) {
                throw RuntimeCamelException.wrapRuntimeException(failures.get(0));
            }
        }
    }

    private static Sign.Content content(Exchange exchange) {
        return exchange.getVariable("content", Sign.Content.class);
    }

    static String update(Sign sign) {
        return "direct:update-" + sign.id();
    }

    private static String alerts(Sign sign) {
        return "direct:alerts-" + sign.id();
    }
}
