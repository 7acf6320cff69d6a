package io.github.camelserial.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.server.bridge.StoreOptions;
import io.github.camelserial.server.web.ControlRoom;
import io.vertx.ext.web.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpRouter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class LoginsTest extends ServerTestSupport {
    private static final String NOTICE = "{'to':'all','text':'EVACUATE'}";
    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";

    /** It asks the router itself, so that a route which is added later is walked too. */
    @Test
    void everyRouteButLivenessAndReadinessNeedsALoginAndTheApisAreDescribed() throws Exception {
        ControlRoom front = CommandLine.populateCommand(new ControlRoom(), "--users=" + users, "--operators=desk");
        front.check(true, true);
        Server whole = new Server(note -> {});
        try (Shutdown shutdown = Shutdown.stopping(whole::stop)) {
            whole.start(new Server.Options(file, null, null, List.of(), new StoreOptions(), front), shutdown);
            VertxPlatformHttpRouter router =
                    whole.camel().getRegistry().findSingleByType(VertxPlatformHttpRouter.class);
            Client client = new Client("http://127.0.0.1:" + router.getServer().getPort());
            Set<String> paths = new TreeSet<>(List.of(
                    "/main.js",
                    "/view.css",
                    "/nothing",
                    "/health/live/../../api/signs",
                    "//api/signs",
                    "/health/ready/"));
            Set<String> api = new TreeSet<>();
            for (Route route : router.getRoutes()) {
                Stream.ofNullable(route.getPath()).forEach(path -> paths.add(path.replace(":id", "s1")));
                if (route.methods() != null && String.valueOf(route.getPath()).startsWith("/api/")) {
                    route.methods()
                            .forEach(method -> api.add(method.name().toLowerCase(Locale.ROOT) + " "
                                    + route.getPath().substring(4).replace(":id", "{id}")));
                }
            }
            assertThat(paths).contains("/", "/api/notices/s1", "/metrics", "/health", "/action");

            for (String path : paths) {
                for (String method : List.of("GET", "HEAD", "POST", "PUT", "DELETE", "PATCH", "OPTIONS")) {
                    boolean open = path.matches("/health/(live|ready)");
                    Client.Answer answer = client.call(method, path + "?exposureLevel=full", "");
                    if (open && method.equals("GET")) {
                        assertThat(answer.body()).isEqualTo("{\"status\":\"UP\"}");
                    } else if (!open) {
                        assertThat(answer.status()).as(method + " " + path).isEqualTo(401);
                    }
                }
            }
            assertThat(client.as("guest:secret").get("/api/openapi.json").json().get("paths").properties().stream()
                            .flatMap(path -> path.getValue().properties().stream()
                                    .map(Map.Entry::getKey)
                                    .filter(key -> !key.equals("parameters"))
                                    .map(verb -> verb + " " + path.getKey())))
                    .containsExactlyInAnyOrderElementsOf(api);
        }
    }

    @Test
    void onlyAnOperatorChangesThingsAndHistoryNamesThem() throws Exception {
        Client client =
                startWithUsers().with("CamelSignsUser: boss").with("CamelVertxPlatformHttpAuthenticatedUser: boss");
        Client guest = client.as("guest:secret");

        assertThat(guest.call("POST", "/api/preview", NOTICE).status()).isEqualTo(200);
        assertThat(guest.call("PUT", "/api/notices/n", NOTICE).status()).isEqualTo(403);
        assertThat(client.as("desk:secret")
                        .call("PUT", "/api/notices/n?user=boss", NOTICE)
                        .status())
                .isEqualTo(200);
        assertThat(guest.call("DELETE", "/api/notices/n", "").status()).isEqualTo(403);

        assertThat(guest.get("/api/history?from=2020-01-01T00:00").json().findValuesAsText("user"))
                .containsExactly("desk");
    }

    @Test
    void anotherOriginOrAForeignHostNameChangesNothing() throws Exception {
        Client desk =
                startWithUsers("--host-name=signs.example", "--behind-proxy").as("desk:secret");

        for (String header : List.of(
                "Origin: https://evil.example",
                "Origin: null",
                "Origin: http://127.0.0.1:1",
                "Origin: http://signs.example",
                "Sec-Fetch-Site: same-site",
                "Host: evil.example",
                "Host: 127.0.0.1.evil.example")) {
            assertThat(desk.with(header).call("PUT", "/api/notices/n", NOTICE).status())
                    .as(header)
                    .isEqualTo(403);
        }
        assertThat(desk.get("/api/notices").body()).isEqualTo("[]");
        assertThat(desk.with("Origin: https://signs.example")
                        .call("PUT", "/api/notices/n", NOTICE)
                        .status())
                .isEqualTo(200);
    }

    @Test
    void aSessionEndsWithALogoutOrWithItsUser() throws Exception {
        Client client = startWithUsers();
        Client first = logIn(client);
        Client second = logIn(client);
        assertThat(first.call("PUT", "/api/notices/n", NOTICE).status()).isEqualTo(200);

        first.call("POST", "/logout", "");
        assertThat(first.get("/api/notices").status()).isEqualTo(401);
        assertThat(second.get("/api/notices").status()).isEqualTo(200);
        Files.writeString(
                users, "\ufeff# Who may log in\r\nguest:" + HASH + "\r\ndesk:$apr1$written$withoutTheFlag\r\n");

        assertThat(second.get("/api/notices").status()).isEqualTo(401);
        assertThat(client.as("desk:secret").get("/api/notices").status()).isEqualTo(401);
        assertThat(client.as("guest:secret").get("/api/notices").status()).isEqualTo(200);
    }

    @Test
    void guessesAreSlowedAtTheirAddressAlone() throws Exception {
        Client client = startWithUsers("--behind-proxy");
        Client stranger = client.with("X-Forwarded-For: 192.0.2.1, 192.0.2.66");

        eventually(() -> assertThat(stranger.as("desk:guess").get("/api/signs").head())
                .contains(" 429 ")
                .containsIgnoringCase("Retry-After: 2"));

        assertThat(client.with("X-Forwarded-For: 192.0.2.1")
                        .as("desk:secret")
                        .get("/api/signs")
                        .status())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --http-bind=0.0.0.0                  | reaches beyond this machine, so it needs --users
            --http-bind=0.0.0.0 --behind-proxy   | needs --users
            --behind-proxy                       | needs --users
            --operators=desk                     | needs --users
            --http-bind=0.0.0.0 --users=USERS    | would send passwords in the clear
            --users=USERS --operators=dsek       | names 'dsek', who is not in
            --users=FILE                         | line 1 is not a name, a colon and a bcrypt hash
            --users=USERS --tls=FILE             | must be a PKCS #12 file
            """)
    void flagsThatWouldLetStrangersInAreRefused(String flags, String cause) {
        assertThat(RunningServer.refusal(
                        new SignServer(),
                        (file + " " + flags.replace("USERS", "" + users).replace("FILE", "" + file)).split(" ")))
                .contains(cause);
    }

    private static Client logIn(Client client) throws IOException {
        Client.Answer answer = client.with(FORM).call("POST", "/", "name=desk&password=secret");
        assertThat(answer.head()).contains(" 303 ", "SameSite=Lax").containsIgnoringCase("HttpOnly");
        return client.with("Cookie: " + answer.head().replaceFirst("(?is).*set-cookie: ([^;]*).*", "$1"));
    }
}
