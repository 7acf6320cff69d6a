package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.json.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The made-up station, worked and watched through the requests that its page makes. */
class DemoStationTest {
    private static final List<String> SIGNS = List.of("gcu 1", "gcu 2");

    private final HttpClient http = HttpClient.newHttpClient();
    private Run run;
    private String page;

    private void start(String... args) {
        run = new Run(args);
        run.eventually(() -> assertThat(run.err.toString()).containsPattern("http://\\S+/\\R"));
        page = run.err.toString().replaceAll("(?s).*(http://\\S+).*", "$1");
        eventuallyBothSignsMatch("(?s).*( min| now|\\d:\\d\\d).*");
    }

    @AfterEach
    void stop() throws InterruptedException {
        run.close();
    }

    private Map<?, ?> device(String name) throws Exception {
        String state = http.send(
                        HttpRequest.newBuilder(URI.create(page + "state")).build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
        return ((List<?>) Json.parse(state))
                .stream()
                        .flatMap(bus -> ((List<?>) ((Map<?, ?>) bus).get("devices")).stream())
                        .<Map<?, ?>>map(device -> (Map<?, ?>) device)
                        .filter(device -> device.get("name").equals(name))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError("the page has no " + name));
    }

    private List<String> list(String device, String field) throws Exception {
        return ((List<?>) device(device).get(field))
                .stream().map(String::valueOf).toList();
    }

    private String reads(String sign) throws Exception {
        return String.join("\n", list(sign, "reads")).strip();
    }

    private void eventuallyBothSignsMatch(String pattern) {
        SIGNS.forEach(sign -> run.eventually(() -> assertThat(reads(sign)).matches(pattern)));
    }

    private void act(Map<String, Object> action) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(page + "action"))
                .header("Origin", page.replaceAll("/$", ""))
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(action)))
                .build();
        assertThat(http.send(request, HttpResponse.BodyHandlers.ofString()).body())
                .isEqualTo("Done.");
    }

    private void press(int key) throws Exception {
        for (boolean down : List.of(true, false)) {
            act(Map.of("kind", "key", "bus", "desk", "device", "keypad", "key", key, "on", down));
        }
    }

    /** Finds the key as a visitor does. */
    private void press(String label) throws Exception {
        assertThat(device("keypad").get("labels"))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .contains(label);
        press(list("keypad", "labels").indexOf(label) + 1);
    }

    private void power(String sign, boolean on) throws Exception {
        act(Map.of("kind", "power", "bus", "signs", "device", sign, "on", on));
    }

    @Test
    void oneKeyCoversBothSignsAndAnotherBringsTheDeparturesBack() throws Exception {
        start();

        press("Emergency");
        eventuallyBothSignsMatch("EMERGENCY\nPlease leave the station.");

        press(8);
        press("Lift");
        run.eventually(() -> assertThat(list("gtd", "fields")).contains("Lift out of order"));
        run.eventually(() -> assertThat(list("keypad", "leds"))
                .containsExactly("off", "on", "off", "off", "blink", "off", "off", "off"));
        eventuallyBothSignsMatch("EMERGENCY\nPlease leave the station.");

        press("All clear");
        eventuallyBothSignsMatch("(.* [12] +(\\d+ min|now)( +\\+\\d)?\n?){6}");
        eventuallyBothSignsMatch("(?s).*\\+\\d.*");
        run.eventually(() -> assertThat(list("keypad", "leds"))
                .containsExactly("off", "on", "off", "off", "off", "off", "off", "off"));
    }

    @Test
    void aDeadSignKeepsTheEmergencyFromNoOtherAndShowsItOnItsReturn() throws Exception {
        start("--rows=1", "--width=96");
        power("gcu 1", false);

        press("Emergency");
        run.eventually(() -> assertThat(reads("gcu 2")).isEqualTo("EMERGENCY"));
        power("gcu 1", true);

        eventuallyBothSignsMatch("EMERGENCY");
    }
}
