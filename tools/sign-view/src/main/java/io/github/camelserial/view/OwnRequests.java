package io.github.camelserial.view;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Keeps other web sites out. A page from elsewhere can have an operator's browser send requests here, which its origin
 * gives away. It can also have its own name lead here, which the host header gives away.
 *
 * @param names the host names that are the server's own, beside localhost and any IP address
 * @param open paths that tell nothing, and so may be asked for under any name
 */
@Internal
public record OwnRequests(Set<String> names, Set<String> open) implements Handler<RoutingContext> {
    public static final OwnRequests LOCAL = new OwnRequests(Set.of(), Set.of());

    private static final Pattern ALWAYS_OWN =
            Pattern.compile("localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\p{XDigit}:.]+]");

    @Override
    public void handle(RoutingContext context) {
        HttpServerRequest request = context.request();
        HostAndPort authority = request.authority();
        String host = authority == null ? "" : authority.host().toLowerCase(Locale.ROOT);
        if (open.contains(context.normalizedPath())) {
            context.next();
        } else if (!ALWAYS_OWN.matcher(host).matches() && !names.contains(host)) {
            HttpPort.refuse(context, 403, "the server does not go by the name " + Names.quote(host));
        } else if (isFromElsewhere(request, host + (authority.port() < 0 ? "" : ":" + authority.port()))) {
            HttpPort.refuse(context, 403, "the request comes from another site");
        } else {
            context.next();
        }
    }

    /** A program names no origin. A proxy may put the server's address into the host header, and leave the origin as it was. */
    private boolean isFromElsewhere(HttpServerRequest request, String authority) {
        String origin = request.getHeader("Origin");
        if (origin == null) {
            return !request.method().equals(HttpMethod.GET)
                    && Objects.toString(request.getHeader("Sec-Fetch-Site"), "").endsWith("-site");
        }
        String site = origin.toLowerCase(Locale.ROOT).replaceFirst("^https?://", "");
        return !site.equals(authority) && !(origin.startsWith("https://") && names.contains(site));
    }
}
