package io.github.camelserial.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.testkit.SelfSigned;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class ArchiveIT extends ServerTestSupport {
    @Test
    void theArchiveServesItsApiOverTlsAndHasAUnit() throws Exception {
        SSLContext tls = SelfSigned.context(folder);
        server = new ServerProcess(
                        folder,
                        ServerProcess.unpack(folder),
                        Map.of("SIGN_SERVER_TLS_PASSWORD", SelfSigned.PASSWORD),
                        List.of(file.toString(), AT, "--users=" + users, "--tls=" + folder.resolve("keys.p12")))
                .awaitLog("Ready.");

        HttpResponse<String> answer = HttpClient.newBuilder()
                .sslContext(tls)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(server.address()))
                                .header("Content-Type", "application/x-www-form-urlencoded")
                                .POST(HttpRequest.BodyPublishers.ofString("name=guest&password=secret"))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());

        assertThat(server.address()).startsWith("https://");
        assertThat(answer.headers().firstValue("Set-Cookie"))
                .hasValueSatisfying(cookie -> assertThat(cookie).contains("Secure"));
        wire.awaitScreen(1, DEPARTURES);
        assertThat(folder.resolve("sign-server.service"))
                .content()
                .contains("ExecStart=/opt/sign-server/bin/sign-server");
    }
}
