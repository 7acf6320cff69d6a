package io.github.camelserial.board;

import static io.github.camelserial.board.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.cli.SimulatorServer;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import io.github.camelserial.view.SignView;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;

/** The view of devices that the host reaches over TCP. It leaves screenshots in target. */
class RealSignsInBrowserIT {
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
            eventually(() ->
                    text("#counts").equals("1024 online") && !text("#cards").contains("Not confirmed"));
            assertThat(names()).hasSize(48).startsWith("bus1 gcu 1", "bus1 gcu 2");
            assertThat(browser.findElements(By.cssSelector("article button, #buses *")))
                    .isEmpty();

            SimulatedSign dead = wires.get(29).device("gcu 7", SimulatedSign.class);
            dead.powerOff();
            template.sendBody(sign("bus30", 7) + "&waitFor=accepted", "S9\tNever shown\t12:40");
            template.send(sign("bus21", 2), exchange -> exchange.getIn().setBody("x".repeat(300)));
            template.sendBody("gcu:bus1?address=3&layer=9&validFor=1h", "<img src=x> Leave the station");
            eventually(() -> names().subList(0, 2).equals(List.of("bus30 gcu 7", "bus21 gcu 2"))
                    && card("bus30 gcu 7").contains("Offline")
                    && card("bus1 gcu 3").contains("Confirmed · layer 9"));
            assertThat(card("bus30 gcu 7"))
                    .contains("Never shown", "Not confirmed", "Offline since", "no answer within");
            assertThat(card("bus21 gcu 2")).contains("Airport", "Online", "Last error");
            assertThat(card("bus1 gcu 3"))
                    .contains("<img src=x> Leave the station", "Confirmed · layer 9 · until")
                    .doesNotContain("Airport");
            assertThat(card("bus1 gcu 4")).contains("layer 0 · no deadline");
            screenshot("signs");

            search("BUS3 gcu 1", List.of("bus3 gcu 1"));
            search("leave station", List.of("bus1 gcu 3"));
            search("meandr", List.of("hall meandr 1"));
            assertThat(card("hall meandr 1")).contains("12.5");
            search("(.*", List.of());
            search("offline", List.of("bus30 gcu 7"));

            dead.powerOn();
            eventually(() -> names().isEmpty());
            servers.get(4).close();
            eventually(() -> names().size() == SIGNS && card("bus5 gcu 1").contains("the port is down"));
            screenshot("signs-port-down");
        }
        eventually(() -> text("#status").contains("out of date"));
    }

    @Test
    void ofManySimulatorsOneBusIsDrawnAtATime() throws Exception {
        for (String bus : List.of("east", "west")) {
            buses.addBus(bus, "sim:");
            fill(bus);
        }
        try (SignView view = new SignView(camel, 0)) {
            browser.get(view.address());
            eventually(() -> text("#matches").equals("48 of 62"));
            assertThat(browser.findElements(By.tagName("canvas"))).isEmpty();
            browser.findElement(By.id("more")).click();
            eventually(() -> names().size() == 62 && !text("#cards").contains("Not confirmed"));

            browser.findElement(By.cssSelector("[data-name='west gcu 1'] button"))
                    .click();
            eventually(() -> text("#buses h2").equals("west")
                    && browser.findElements(By.tagName("canvas")).size() == SIGNS);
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
        return List.copyOf((List<?>) browser.executeScript(
                "return [...document.querySelectorAll('article')].map(card => card.dataset.name)"));
    }

    private String card(String name) {
        return text("[data-name='" + name + "']");
    }

    private String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getText();
    }

    private void screenshot(String name) throws IOException {
        Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }
}
