package io.github.camelserial.board;

import java.io.IOException;
import java.util.List;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;

/** For each sign, a route that updates it, and a timer that calls that route for as long as the board runs. */
final class BoardRoutes extends RouteBuilder {
    static final String BUS = "signs";

    /** An old time is worse than none: the driver covers a board that hangs, and the sign itself a host that is gone. */
    private static final String NEVER_STALE = "&validFor=2m&hostTimeout=5m&fallbackText=%09No information";

    private final List<Sign> signs;
    private final boolean refreshing;

    BoardRoutes(List<Sign> signs, boolean refreshing) {
        this.signs = signs;
        this.refreshing = refreshing;
    }

    @Override
    public void configure() {
        errorHandler(noErrorHandler());
        for (Sign sign : signs) {
            from(update(sign))
                    .routeId("update-" + sign.address())
                    .setBody(method(sign, "duePage"))
                    .filter(body().isNotNull())
                    .to("gcu:" + BUS + "?address=" + sign.address() + "&"
                            + sign.layout().endpointOptions() + (refreshing ? NEVER_STALE : ""))
                    .bean(sign, "delivered");

            // Synchronous, so that pages cannot pile up behind a slow or dead sign.
            from("timer:refresh-" + sign.address() + "?delay=0&period=1000&synchronous=true")
                    .routeId("refresh-" + sign.address())
                    .autoStartup(refreshing)
                    .doTry()
                    .to(update(sign))
                    .doCatch(Exception.class)
                    .bean(sign, "failed");
        }
    }

    /** Updates every sign now, and throws if one did not get its page. */
    void updateAll() throws IOException {
        try (ProducerTemplate template = getContext().createProducerTemplate()) {
            signs.forEach(sign -> template.sendBody(update(sign), ""));
        }
    }

    private static String update(Sign sign) {
        return "direct:update-" + sign.address();
    }
}
