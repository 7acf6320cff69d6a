package io.github.camelserial.server.web;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.view.HttpPort;
import io.github.camelserial.view.Page;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.auth.User;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.Session;
import io.vertx.ext.web.handler.SessionHandler;
import io.vertx.ext.web.sstore.LocalSessionStore;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets only users in, and only operators change anything. A browser logs in by a form and gets a session; a program sends basic authentication. */
final class Logins {
    /** These need no login, and then tell only up or down. */
    static final Set<String> OPEN = Set.of("/health/live", "/health/ready");

    private static final Logger LOG = LoggerFactory.getLogger(Logins.class);
    private static final Set<String> CHANGE_NOTHING = Set.of("/api/preview", "/logout");
    private static final Duration IDLE = Duration.ofHours(12);
    private static final String NAME = "name";
    private static final String HASH = "hash";

    private final Users users;
    private final boolean behindProxy;
    private final FailedLogins failures = new FailedLogins(System::nanoTime);
    private String cookie = "";

    private record Refusal(int status, String reason, Duration pause) {}

    Logins(Users users, boolean behindProxy) {
        this.users = users;
        this.behindProxy = behindProxy;
    }

    /** Empty where there are no users. */
    static String name(@Nullable Object user) {
        return user instanceof User known ? known.subject() : "";
    }

    /** Puts the logins ahead of all routes that are added later. */
    void guard(HttpPort port, boolean encrypted) {
        // A browser sends a host's cookies to all its ports.
        cookie = "sign-server-" + port.server().getPort();
        port.router()
                .route()
                .handler(SessionHandler.create(
                                LocalSessionStore.create(port.server().getVertx()))
                        .setSessionCookieName(cookie)
                        .setLazySession(true)
                        .setSessionTimeout(IDLE.toMillis())
                        .setCookieHttpOnlyFlag(true)
                        .setCookieSameSite(CookieSameSite.LAX)
                        .setCookieSecureFlag(encrypted)
                        .setNagHttps(false));
        port.router().post("/").blockingHandler(this::logIn, false);
        port.router().route().blockingHandler(this::admit, false);
        port.router().post("/logout").handler(request -> {
            request.session().destroy();
            showPage(request);
        });
    }

    private void logIn(RoutingContext request) {
        String name = Texts.clean(Objects.toString(request.request().getFormAttribute(NAME), ""))
                .strip();
        Optional<Refusal> refusal =
                verify(request, name, Objects.toString(request.request().getFormAttribute("password"), ""));
        if (refusal.isPresent()) {
            refuse(request, refusal.get());
        } else {
            request.session()
                    .regenerateId()
                    .put(NAME, name)
                    .put(HASH, users.hashOf(name).orElse(""));
            showPage(request);
        }
    }

    private void admit(RoutingContext request) {
        String path = request.normalizedPath();
        boolean reads = List.of(HttpMethod.GET, HttpMethod.HEAD)
                .contains(request.request().method());
        Optional<String> name = ofSession(request);
        List<String> basic = basic(request.request().getHeader("Authorization"));
        if (name.isEmpty() && basic.isEmpty()) {
            if (reads && OPEN.contains(path)) {
                request.request().params().set("exposureLevel", "oneline");
                request.next();
            } else {
                refuse(request, new Refusal(401, "", Duration.ZERO));
            }
            return;
        }
        Optional<Refusal> refusal = basic.isEmpty() ? Optional.empty() : verify(request, basic.get(0), basic.get(1));
        String user = basic.isEmpty() ? name.orElseThrow() : basic.get(0);
        if (refusal.isPresent()) {
            refuse(request, refusal.get());
        } else if (!reads && !CHANGE_NOTHING.contains(path) && !users.isOperator(user)) {
            HttpPort.refuse(request, 403, "only an operator may change things, and " + user + " is none");
        } else {
            passOn(request, user);
        }
    }

    @SuppressWarnings("deprecation") // Camel reads the user from there, and Vert.x 4 has no other way to set it.
    private static void passOn(RoutingContext request, String user) {
        request.setUser(User.fromName(user));
        request.next();
    }

    /** A session ends when its user is taken out of the file, or gets another password. */
    private Optional<String> ofSession(RoutingContext request) {
        if (request.request().getCookie(cookie) == null) {
            return Optional.empty();
        }
        Session session = request.session();
        Optional<String> name = Optional.ofNullable(session.<String>get(NAME))
                .filter(known -> users.hashOf(known).equals(Optional.of(session.get(HASH))));
        if (name.isEmpty()) {
            session.destroy();
        }
        return name;
    }

    /** One at a time, so that guesses which are sent side by side count too. */
    private synchronized Optional<Refusal> verify(RoutingContext request, String name, String password) {
        String address = address(request.request());
        Duration pause = failures.pause(name, address);
        if (!pause.isZero()) {
            return Optional.of(new Refusal(
                    429, "Too many logins have failed. Try again in " + (pause.toSeconds() + 1) + " s.", pause));
        } else if (users.accepts(name, password)) {
            failures.succeeded(name, address);
            return Optional.empty();
        }
        failures.failed(name, address);
        LOG.warn(
                "A login from {} has failed, as {}",
                Names.quote(address),
                users.hashOf(name).isPresent() ? Names.quote(name) : "an unknown user");
        return Optional.of(new Refusal(401, "The name or the password is wrong.", Duration.ZERO));
    }

    /** Only the last of the forwarded addresses is the proxy's own word. */
    private String address(HttpServerRequest request) {
        String forwarded = behindProxy ? String.join(",", request.headers().getAll("X-Forwarded-For")) : "";
        return forwarded.isBlank()
                ? request.remoteAddress().hostAddress()
                : Names.quote(forwarded
                                .substring(forwarded.lastIndexOf(',') + 1)
                                .strip())
                        .replace("'", "");
    }

    /** The name and the password; empty if the header has none. */
    private static List<String> basic(@Nullable String header) {
        if (header == null || !header.regionMatches(true, 0, "Basic ", 0, 6)) {
            return List.of();
        }
        try {
            String[] parts = new String(
                            Base64.getDecoder().decode(header.substring(6).strip()), StandardCharsets.UTF_8)
                    .split(":", 2);
            return parts.length == 2 ? List.of(Texts.clean(parts[0]), parts[1]) : List.of();
        } catch (IllegalArgumentException notBase64) {
            return List.of();
        }
    }

    private static void refuse(RoutingContext request, Refusal refusal) {
        if (!refusal.pause.isZero()) {
            request.response().putHeader("Retry-After", String.valueOf(refusal.pause.toSeconds() + 1));
        }
        if (request.normalizedPath().equals("/")) {
            request.response()
                    .putHeader(
                            "Content-Security-Policy",
                            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; form-action 'self'");
            HttpPort.answer(
                    request,
                    refusal.status,
                    "text/html",
                    Page.file("login.html").orElseThrow().replace("<!-- reason -->", refusal.reason));
            return;
        }
        // A browser would answer the challenge with a dialog of its own, whose login cannot be ended.
        if (refusal.status == 401
                && request.request().getHeader("X-Requested-With") == null
                && request.request().getHeader("Sec-Fetch-Dest") == null) {
            request.response().putHeader("WWW-Authenticate", "Basic realm=\"sign-server\", charset=\"UTF-8\"");
        }
        HttpPort.refuse(request, refusal.status, refusal.reason.isEmpty() ? "log in first" : refusal.reason);
    }

    /** A browser keeps the part of its address behind the #. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private static void showPage(RoutingContext request) {
        request.response().setStatusCode(303).putHeader("Location", "./").end();
    }
}
