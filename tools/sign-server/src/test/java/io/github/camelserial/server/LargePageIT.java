package io.github.camelserial.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

/** The page of a network with more signs than its list draws at once. It prints how long each step takes; {@code -Dpage.signs=10000} measures a city. */
class LargePageIT {
    private static final int SIGNS = Integer.getInteger("page.signs", 600);

    @TempDir
    Path folder;

    private ChromeDriver browser;

    @Test
    void oneSignIsFoundAmongManyAndANoticeToAllIsCounted() throws Exception {
        Files.writeString(
                folder.resolve("signs.csv"),
                IntStream.range(0, SIGNS)
                        .mapToObj(n -> "s%d;Stop %d, north;bus%d;%d;Welcome to stop %d%n"
                                .formatted(n, n, n / 30, n % 30 + 1, n))
                        .collect(Collectors.joining("", "id;name;bus;address;heading\n", "")));
        Path file = Files.writeString(
                folder.resolve("network.yaml"),
                IntStream.rangeClosed(0, SIGNS / 30)
                        .mapToObj(bus -> "bus" + bus + ": 'sim:'")
                        .collect(Collectors.joining(
                                ", ", "{version: 1, signs: signs.csv, options: {pollInterval: 10s}, buses: {", "}}")));
        browser = Browser.open();
        try (RunningServer server = RunningServer.signServer(file)) {
            Client client = new Client(server.address());
            await().atMost(Duration.ofMinutes(5))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> !client.get("/api/signs").body().contains("\"confirmed\":false"));
            int last = SIGNS - 1;

            for (String round : List.of("cold", "warm")) {
                browser.get("about:blank");
                step(round + " list", () -> browser.get(server.address()), "#counts", "online");
                step(
                        round + " search",
                        () -> browser.findElement(By.cssSelector("input[type=search]"))
                                .sendKeys("stop " + last),
                        "tbody tr",
                        "Stop " + last + ", north");
                step(
                        round + " sign",
                        () -> Browser.click(browser, "Stop " + last),
                        "#history",
                        "Welcome to stop " + last);
                step(round + " choice", () -> browser.get(server.address() + "#/post?to=all"), "#reach", "That is ");
                assertThat(Browser.text(browser, "#reach").replaceAll("\\D", ""))
                        .isEqualTo("" + SIGNS);
            }
        } finally {
            browser.quit();
        }
    }

    private void step(String name, Runnable action, String selector, String text) {
        long start = System.nanoTime();
        action.run();
        await().atMost(Browser.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(Browser.text(browser, selector)).contains(text));
        System.out.println(
                "Page of " + SIGNS + " signs, " + name + ": " + (System.nanoTime() - start) / 1_000_000 + " ms");
    }
}
