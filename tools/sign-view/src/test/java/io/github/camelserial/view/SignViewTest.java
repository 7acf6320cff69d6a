package io.github.camelserial.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignViewTest extends DeviceTestSupport {
    private final SimulatedSign sign = new SimulatedSign(3);
    private final HttpClient http = HttpClient.newHttpClient();

    @Override
    protected List<SimulatedSign> devices() {
        return List.of(sign);
    }

    private HttpResponse<String> ask(HttpRequest.Builder request) throws Exception {
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void showsDevicesAndTheirTrafficAndTakesActionsOnlyFromItsOwnPage() throws Exception {
        context.getEndpoint("gcu:bus1?address=3").createProducer().start();
        try (SignView view = new SignView(context, 0)) {
            send("gcu:bus1?address=3&line=0", "<b>Hi</b>");
            HttpResponse<String> state = ask(HttpRequest.newBuilder(URI.create(view.address() + "state")));
            assertThat(state.headers().firstValue("Content-Type")).contains("application/json; charset=utf-8");
            assertThat(state.body()).contains("\"reads\":[\"<b>Hi</b>\"", "\"telegram\":\"showPages\"");

            HttpRequest.Builder cut = HttpRequest.newBuilder(URI.create(view.address() + "action"))
                    .POST(HttpRequest.BodyPublishers.ofString(
                            "{\"kind\":\"power\",\"on\":false,\"bus\":\"bus1\",\"device\":\"gcu 3\"}"));
            assertThat(ask(cut.copy().header("Sec-Fetch-Site", "cross-site")).statusCode())
                    .isEqualTo(403);
            assertThat(ask(cut.copy().header("Origin", "http://elsewhere.example"))
                            .statusCode())
                    .isEqualTo(403);
            assertThat(sign.isPowered()).isTrue();
            assertThat(ask(cut.header("Origin", view.address().replaceAll("/$", "")))
                            .statusCode())
                    .isEqualTo(200);
            assertThat(sign.isPowered()).isFalse();
        }
    }
}
