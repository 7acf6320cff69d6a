package io.github.camelserial.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.testkit.DialInFarEnd;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ApiTest extends ServerTestSupport {
    @Test
    void aNoticeIsPostedConfirmedWithdrawnAndFoundInTheHistory() throws Exception {
        Client client =
                start().with("Content-Type: application/x-www-form-urlencoded").with("CamelSignsLayer: 9");
        Instant start = Instant.now();

        assertThat(client.call("PUT", "/api/notices/lift%20%C3%A4", "{'to':'line:7','text':'50% & ${body}'}")
                        .body())
                .isEqualTo(
                        "{\"id\":\"lift ä\",\"to\":\"line:7\",\"text\":[\"50% & ${body}\"],\"layer\":5,\"area\":\"page\"}");
        wire.awaitScreen(2, "50% & ${body}");
        eventually(() -> assertThat(
                        client.get("/api/coverage").json().at("/0/confirmed").asInt())
                .isEqualTo(2));
        eventually(() -> assertThat(
                        client.get("/api/signs/S1/history").json().path("layer").asInt())
                .isEqualTo(5));
        assertThat(client.get("/api/signs?to=tag:north").body())
                .isEqualTo(
                        "[{\"id\":\"s1\",\"name\":\"Brücke, platform 1\",\"tags\":[\"north\"],\"online\":true,\"text\":\"50% & ${body}\",\"layer\":5,\"confirmed\":true,\"faults\":[]}]");
        Instant then = Instant.now();
        assertThat(client.call("DELETE", "/api/notices/lift%20%C3%A4", "").status())
                .isEqualTo(200);

        wire.awaitScreen(1, DEPARTURES);
        assertThat(client.get("/api/signs/s1/history?at=" + then)
                        .json()
                        .path("text")
                        .asText())
                .isEqualTo("50% & ${body}");
        assertThat(client.get("/api/history?from=" + start).json().findValuesAsText("action"))
                .containsExactly("posted", "withdrawn");
    }

    @Test
    void badInputGetsItsCause() throws Exception {
        Client client = start();

        for (String line : List.of(
                "PUT|/api/notices/n|{'to':'line:8','text':'x'}|400|selects no sign",
                "PUT|/api/notices/n|{'to':'all','text':' '}|400|text",
                "PUT|/api/notices/n|{'to':'all','text':'x','operation':'withdraw'}|400|unknown field 'operation'",
                "PUT|/api/notices/n|{'to':|400|JSON",
                "PUT|/api/notices/n||400|a notice is a JSON object",
                "PUT|/api/notices/n|" + " ".repeat(65_537) + "|413|over 65536 bytes",
                "PUT|/api/notices/n|{'to':'all','text':'x','validFor':7200}|400|give it a unit",
                "GET|/api/signs?tag=south||400|unknown parameter 'tag'",
                "DELETE|/api/notices/n||404|there is no notice 'n'",
                "GET|/api/signs/all||404|there is no sign 'all'",
                "GET|/api/signs/s9/history||404|there is no sign 's9'",
                "GET|/api/signs/s1/history?at=noon||400|at must be a time",
                "GET|/api/availability||400|from is missing")) {
            String[] parts = line.split("\\|", -1);
            Client.Answer answer = client.call(parts[0], parts[1], parts[2]);
            assertThat(answer.status()).as(answer.body()).isEqualTo(Integer.parseInt(parts[3]));
            assertThat(answer.json().path("error").asText()).contains(parts[4]);
        }
        assertThat(client.get("/api/notices").body()).isEqualTo("[]");
    }

    @Test
    void inTheCsvOfAvailabilityANameStaysText() throws Exception {
        Client client = start().with("Accept: text/csv");

        eventually(() -> assertThat(client.get("/api/availability?from=2020-01-01T00:00")
                        .body()
                        .lines())
                .hasSize(4)
                .anyMatch(row -> row.startsWith("\"s1\",\"Brücke, platform 1\",\"1.000000\",\"0\","))
                .anyMatch(row -> row.startsWith("\"s3\",\"'=HYPERLINK(\"\"x\"\");'@a <b>\",")));
    }

    @Test
    void availabilityCanBeAskedOfASignThatIsNoLongerListed() throws Exception {
        Client client = start();

        assertThat(client.get("/api/availability?from=2020-01-01T00:00&sign=gone")
                        .json()
                        .findValuesAsText("id"))
                .containsExactly("gone");
    }

    @Test
    void noSecretOfTheFileReachesTheApi() throws Exception {
        int closed = DialInFarEnd.freePort();
        Files.writeString(file, """
                version: 1
                gtfs: http://127.0.0.1:%1$d/hunter2/feed.zip?key=hunter2
                realtime: http://127.0.0.1:%1$d/live?key=hunter2
                headers: {X-Key: hunter2}
                database: jdbc:postgresql://127.0.0.1:%1$d/signs?password=hunter2
                signs:
                - {id: s1, port: "%2$s", address: 1, stop: b}
                - {id: s2, port: "tcp://me:hunter2@127.0.0.1:%1$d", address: 1}
                - {id: s3, port: "tpc://127.0.0.1:%1$d?password=hunter2", address: 1}
                - {id: s4, port: "tcp://127.0.0.1:%1$d?pasword=hunter2", address: 1}
                - {id: s5, port: "%2$s", address: 2, options: {password: hunter2}}
                """.formatted(closed, wire.port()));
        Client client = start();
        eventually(() ->
                assertThat(client.get("/api/signs").json().findValues("error")).hasSize(5));
        eventually(() -> assertThat(client.get("/about").body()).contains("database"));
        Files.writeString(file, "version: 1\ndatabase: \"jdbc:postgresql://h/d?password=hunter2\nsigns: [");
        eventually(() -> assertThat(client.get("/about").body()).contains("not valid YAML"));

        for (String path : List.of(
                "/api/signs",
                "/api/signs/s1/history",
                "/api/choices",
                "/devices",
                "/about",
                "/metrics",
                "/health?exposureLevel=full&data=true&stackTrace=true")) {
            assertThat(client.get(path).body()).as(path).isNotEmpty().doesNotContain("hunter2");
        }
    }

    @Test
    void withoutArgumentsItRunsATownWithDelaysANoticeAndADeadSign() throws Exception {
        server = RunningServer.signServer();
        Client client = new Client(server.address());

        eventually(() -> assertThat(
                        client.get("/devices?most=0").json().path("counts").toString())
                .contains("\"offline\":1", "\"online\":29"));
        eventually(() -> assertThat(client.get("/api/signs").json().findValuesAsText("text"))
                .anyMatch(text -> text.contains("\t+3\t"))
                .anyMatch(text -> text.contains("Lift out of order")));
        assertThat(client.get("/api/signs").json().findValues("error")).isEmpty();
        assertThat(client.get("/health/ready").status()).isEqualTo(200);
    }
}
