package io.github.camelserial.server;

import static io.github.camelserial.server.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.cli.SimulatorServer;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import io.github.camelserial.view.HttpPort;
import io.github.camelserial.view.Page;
import io.github.camelserial.view.SignView;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;

/** The page without a network, for devices that the host reaches over TCP. */
class DevicesInBrowserIT {
    private static final int BUSES = 33;
    private static final int SIGNS = 31;

    private final DefaultCamelContext camel = new DefaultCamelContext();
    private final SerialBusComponent buses = SerialBusComponent.of(camel);
    private final List<SimulatorServer> servers = new ArrayList<>();
    private final ProducerTemplate template = camel.createProducerTemplate(2000);
    private ChromeDriver browser;

    @BeforeEach
    void start() {
        browser = Browser.open();
        camel.start();
    }

    @AfterEach
    void stop() {
        camel.stop();
        servers.forEach(SimulatorServer::close);
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void aThousandSignsAreListedWithTroubleFirstAndCanBeSearched() throws Exception {
        List<SimulatedWire> wires = new ArrayList<>();
        for (int bus = 1; bus <= BUSES; bus++) {
            wires.add(serve(
                    "bus" + bus,
                    IntStream.rangeClosed(1, SIGNS).mapToObj(SimulatedSign::new).toList()));
            fill("bus" + bus);
        }
        serve("hall", List.of(new SimulatedDisplay(1)));
        template.sendBody("meandr:hall?address=1&timeout=5s", "12.5");

        try (SignView view = new SignView(camel, 0)) {
            browser.get(view.address());
            eventually(() -> text("#counts").equals("1024 online"));
            assertThat(names()).hasSize(100).startsWith("bus1 gcu 1", "bus1 gcu 2");

            SimulatedSign dead = wires.get(29).device("gcu 7", SimulatedSign.class);
            dead.powerOff();
            template.sendBody(sign("bus30", 7) + "&waitFor=accepted", "S9\tNever shown\t12:40");
            template.send(sign("bus21", 2), exchange -> exchange.getIn().setBody("x".repeat(300)));
            template.sendBody("gcu:bus1?address=3&layer=9&validFor=1h", "<img src=x> Leave the station");
            eventually(() -> names().subList(0, 2).equals(List.of("bus30 gcu 7", "bus21 gcu 2"))
                    && row("bus30 gcu 7").contains("Offline since")
                    && row("bus1 gcu 3").contains("emergency"));
            assertThat(row("bus30 gcu 7")).contains("Never shown", "no answer within");
            assertThat(row("bus1 gcu 3"))
                    .contains("<img src=x> Leave the station")
                    .doesNotContain("Airport");
            Browser.awaitText(browser, "#alerts", "An emergency text is meant for 1 sign");

            Browser.click(browser, "1 emergency");
            eventually(() -> names().equals(List.of("bus1 gcu 3")));
            Browser.click(browser, "1 emergency");
            search("meandr", List.of("hall meandr 1"));
            search("offline", List.of("bus30 gcu 7"));
            browser.navigate().refresh();
            eventually(() -> names().equals(List.of("bus30 gcu 7")));
            assertThat(browser.findElement(By.id("search")).getDomProperty("value"))
                    .isEqualTo("offline");
            Browser.click(browser, "bus30 gcu 7");
            Browser.awaitText(browser, "main", "Never shown", "Not confirmed · layer 0 · no deadline");

            dead.powerOn();
            servers.get(4).close();
            browser.get(view.address() + "#/signs?show=offline");
            eventually(() ->
                    names().size() == 1 && text("tbody tr").matches("(?s)Bus bus5, 31 signs.*the port is down.*"));
            Browser.click(browser, "Bus bus5");
            eventually(() -> names().size() == SIGNS);
        }
        Browser.awaitText(browser, "#status", "Out of date");
    }

    @Test
    void whileTheHostHangsThePageSaysHowOldItIs() throws Exception {
        Semaphore host = new Semaphore(1);
        try (HttpPort port = new HttpPort(camel, "--view-port", "127.0.0.1", 0, null);
                Page page = new Page(camel, Map.of(), () -> {
                    host.acquireUninterruptibly();
                    host.release();
                    return List.of();
                })) {
            page.serve(port.router(), request -> Map.of());
            browser.get(port.address());
            Browser.awaitText(browser, "#status", "Live");
            browser.executeScript(
                    "const line = document.getElementById('status'); new MutationObserver(() => window.first ??= line.textContent.match(/\\d+/)?.[0]).observe(line, {childList: true})");

            host.acquire();
            Browser.awaitText(browser, "#status", "Out of date:", "s old");
            assertThat(browser.executeScript("return window.first")).isIn("4", "5");
            host.release();

            Browser.awaitText(browser, "#status", "Live");
        }
    }

    @Test
    void manySimulatorsThatNoRouteUsesAreListedAndDrawnOneBusAtATime() throws Exception {
        for (String bus : List.of("east", "west")) {
            buses.addBus(bus, "sim:");
            camel.getEndpoint("gcu:" + bus);
            IntStream.rangeClosed(1, 60).mapToObj(SimulatedSign::new).forEach(buses.simulation(bus)::add);
        }
        try (SignView view = new SignView(camel, 0)) {
            browser.get(view.address());
            eventually(() -> text("#matches").equals("100 of 120"));
            assertThat(browser.findElements(By.tagName("canvas"))).isEmpty();

            Browser.click(browser, "Show more");
            Browser.click(browser, "west gcu 60");
            Browser.click(browser, "Draw its bus");
            eventually(() -> text("#buses h2").equals("west")
                    && browser.findElements(By.tagName("canvas")).size() == 60);
        }
    }

    private SimulatedWire serve(String bus, List<? extends SimulatedDevice> devices) throws IOException {
        SimulatedWire wire = new SimulatedWire();
        devices.forEach(wire::add);
        servers.add(new SimulatorServer(
                wire, LineSettings.of(115_200, "8E1"), new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)));
        buses.addBus(bus, servers.get(servers.size() - 1).port());
        return wire;
    }

    private void fill(String bus) {
        for (int address = 1; address <= SIGNS; address++) {
            template.sendBody(sign(bus, address) + "&waitFor=accepted", "S1\tAirport\t3 min\nRE7\tHarbour Gate\t12:31");
        }
    }

    private static String sign(String bus, int address) {
        return "gcu:" + bus + "?columns=0-23,28-150,154-191:right&pollInterval=10s&timeout=2s&address=" + address;
    }

    private void search(String words, List<String> expected) {
        browser.findElement(By.id("search")).sendKeys(Keys.chord(Keys.CONTROL, "a"), words);
        eventually(() -> names().equals(expected));
    }

    private List<Object> names() {
        return List.copyOf((List<?>)
                browser.executeScript("return [...document.querySelectorAll('tbody tr')].map(row => row.dataset.key)"));
    }

    private String row(String name) {
        return text("[data-key='" + name + "']");
    }

    private String text(String selector) {
        return Browser.text(browser, selector);
    }
}
