package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import io.github.camelserial.signs.SignsComponent;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.timetable.TimetableComponent;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Takes each recipe from its page and runs it on simulated devices. The one that needs a broker is in the server's module. */
class RecipesIT {
    static final String PAGE = "docs/recipes.md";

    private static final String CLOCK = "A heading and a clock";
    private static final String LANGUAGES = "Two languages";
    private static final String COUNTDOWN = "A countdown";
    private static final String KEY = "A key that turns the page";
    private static final String NETWORK = "Adding and retiring a sign";
    private static final String TOMORROW = "A notice for tomorrow";
    private static final String ALARM = "An alarm for a dead sign";
    private static final String BROKER = "A recorder's values to a broker";
    private static final String JUNIT = "A JUnit test of your own route";

    private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
    private static final String DEPARTURE = "7 +Süd +08:10";

    private final CamelContext camel = new DefaultCamelContext();
    private final SerialBusComponent buses = SerialBusComponent.of(camel);

    /** The timetable's clock, which stands still. The one departure is at 08:10. */
    private volatile LocalTime timetableTime = LocalTime.of(7, 0);

    /** How far the clock of the notices is ahead of the true one. */
    private volatile Duration ahead = Duration.ZERO;

    private Path folder;
    private Snippets snippets;

    @BeforeEach
    void prepare(@TempDir Path temporary) throws IOException {
        folder = temporary;
        snippets = new Snippets(folder);
        new MadeUpFeed()
                .replace("stops.txt", "Brücke", "Market Square")
                .writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8);
        save(code(NETWORK, "yaml").get(0));
        List.of("bus1", "hall", "desk").forEach(bus -> buses.addBus(bus, "sim:"));
        camel.getComponent("timetable", TimetableComponent.class)
                .useClock(() -> ZonedDateTime.of(LocalDate.of(2025, 6, 2), timetableTime, ZONE)
                        .toInstant());
        camel.getComponent("signs", SignsComponent.class)
                .useClocks(() -> new Moment(
                        Instant.now().plus(ahead), Clocks.SYSTEM.now().steady()));
    }

    @AfterEach
    void stop() throws IOException {
        camel.stop();
        snippets.close();
    }

    @Test
    void thePageHasNoRecipeWithoutATest() throws IOException {
        assertThat(Files.readAllLines(Docs.root().resolve(PAGE)))
                .filteredOn(line -> line.startsWith("## "))
                .map(line -> line.substring("## ".length()))
                .containsExactlyInAnyOrder(CLOCK, LANGUAGES, COUNTDOWN, KEY, NETWORK, TOMORROW, ALARM, BROKER, JUNIT);
    }

    @Test
    void aHeadingAndAClockStandAboveTheDeparturesAlsoAfterAPowerCut() throws Exception {
        run(CLOCK);
        ThrowingRunnable allShows = () -> {
            LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
            // The colon blinks.
            assertThat(sign().shown().get(0)).matches("Market Square +%tH[: ]%<tM".formatted(now));
            assertThat(sign().shown().get(1)).matches(DEPARTURE);
        };

        eventually(allShows);
        sign().powerCycle();
        eventually(allShows);
    }

    @Test
    void twoLanguagesTakeTurns() throws Exception {
        run(LANGUAGES);
        send("direct:lift", "");

        eventually(() -> assertThat(sign().shown()).startsWith("Aufzug defekt"));
        eventually(() -> assertThat(sign().shown()).startsWith("Lift closed"));
        assertThat(sign().sequence().orElseThrow().pages())
                .extracting("seconds")
                .containsExactly(4.0, 4.0);
    }

    @Test
    void aCountdownCountsTheMinutes() throws Exception {
        run(COUNTDOWN);
        SimulatedDisplay display = buses.simulation("hall").device("meandr 1", SimulatedDisplay.class);

        eventually(() -> assertThat(display.shown()).isEqualTo("70"));
        timetableTime = LocalTime.of(8, 9, 30);
        eventually(() -> assertThat(display.shown()).isEqualTo("0"));
        timetableTime = LocalTime.of(8, 11);
        eventually(() -> assertThat(display.shown()).isBlank());
    }

    @Test
    void aKeyTurnsToTheArrivalsForAWhile() throws Exception {
        run(KEY);
        SimulatedKeypad keypad = buses.simulation("desk").device("keypad", SimulatedKeypad.class);
        eventually(() -> assertThat(sign().shown().get(0)).matches(DEPARTURE));

        // Pressed again and again, since a press is lost until the keypad's port is open.
        eventually(() -> {
            keypad.press(1);
            keypad.release(1);
            assertThat(sign().shown().get(0)).matches("7 +Anger +08:10");
        });
        eventually(() -> {
            keypad.press(2);
            keypad.release(2);
            assertThat(sign().shown().get(0)).matches(DEPARTURE);
        });
    }

    @Test
    void aSignIsAddedAndRetiredBySavingTheFile() throws Exception {
        List<String> yaml = code(NETWORK, "yaml");
        run(TOMORROW);
        awaitFirstLine(1, DEPARTURE);

        save(yaml.get(0) + yaml.get(1));
        awaitFirstLine(2, DEPARTURE);

        save(yaml.get(0));
        eventually(() -> assertThat(marketSign(2).shown()).allMatch(String::isBlank));
        eventually(() -> assertThat(buses.bus("market").status().devices().values())
                .extracting(status -> status.state().name())
                .containsExactlyInAnyOrder("UP", "UNUSED"));
        assertThat(marketSign(1).shown().get(0)).matches(DEPARTURE);
    }

    @Test
    void aNoticeShowsTomorrowFromSixToTen() throws Exception {
        run(TOMORROW);
        awaitFirstLine(1, DEPARTURE);
        LocalDate today = LocalDate.now(ZONE);

        Notice notice =
                send("direct:works", "No trains today").getMessage().getHeader("CamelSignsNotice", Notice.class);

        LocalDate day = LocalDate.ofInstant(notice.from(), ZONE);
        // Midnight may have passed meanwhile.
        assertThat(day).isBetween(today.plusDays(1), LocalDate.now(ZONE).plusDays(1));
        assertThat(notice.from().atZone(ZONE).toLocalTime()).isEqualTo("06:00");
        assertThat(notice.until()).isEqualTo(day.atTime(22, 0).atZone(ZONE).toInstant());
        assertThat(marketSign(1).shown().get(0)).matches(DEPARTURE);
        ahead = Duration.between(Instant.now(), notice.from());
        awaitFirstLine(1, "No trains today");
        ahead = Duration.between(Instant.now(), notice.until());
        awaitFirstLine(1, DEPARTURE);
    }

    @Test
    void aDeadSignRaisesAnAlarmWithItsName() throws Exception {
        List<String> alarms = new CopyOnWriteArrayList<>();
        RouteBuilder.addRoutes(
                camel,
                route -> route.from("direct:alarm")
                        .process(exchange -> alarms.add(exchange.getMessage().getBody(String.class))));
        run(ALARM);
        awaitFirstLine(1, DEPARTURE);

        marketSign(1).powerOff();

        eventually(() -> assertThat(alarms).isNotEmpty());
        assertThat(alarms).allSatisfy(alarm -> assertThat(alarm).matches("Platform 1 is dead: .*answer.*"));
    }

    @Test
    void theJUnitTestPasses() throws Exception {
        snippets.compile("LiftRoutes", code(LANGUAGES, "java").get(0));
        Class<?> test =
                snippets.compileTest("LiftRoutesTest", code(JUNIT, "java").get(0));
        SummaryGeneratingListener results = new SummaryGeneratingListener();

        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(test))
                                .build(),
                        results);

        assertThat(results.getSummary().getFailures())
                .extracting(TestExecutionSummary.Failure::getException)
                .isEmpty();
        assertThat(results.getSummary().getTestsSucceededCount()).isOne();
    }

    /** The blocks of one language below a heading. */
    private static List<String> code(String heading, String language) throws IOException {
        String page = Files.readString(Docs.root().resolve(PAGE));
        String recipe =
                page.split(Pattern.quote("\n## " + heading + "\n"), -1)[1].split("\n## ", -1)[0];
        return Docs.codeBlocks(PAGE, language).stream().filter(recipe::contains).toList();
    }

    /** Starts a recipe's routes. Only the folder of their files differs from the page. */
    private void run(String heading) throws Exception {
        String routes = code(heading, "java").get(0);
        for (String file : List.of("feed.zip", "network.yaml")) {
            routes = routes.replace(file, folder.resolve(file).toString().replace('\\', '/'));
        }
        camel.addRoutes(snippets.compile(routes));
        camel.start();
    }

    private void save(String network) throws IOException {
        Files.move(
                Files.writeString(folder.resolve("network.new"), network),
                folder.resolve("network.yaml"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    private Exchange send(String uri, String body) throws IOException {
        try (ProducerTemplate template = camel.createProducerTemplate()) {
            Exchange sent = template.send(uri, exchange -> exchange.getMessage().setBody(body));
            assertThat(sent.getException()).isNull();
            return sent;
        }
    }

    private SimulatedSign sign() {
        return buses.simulation("bus1").device("gcu 3", SimulatedSign.class);
    }

    private SimulatedSign marketSign(int address) {
        return buses.simulation("market").device("gcu " + address, SimulatedSign.class);
    }

    private void awaitFirstLine(int address, String pattern) {
        eventually(() -> assertThat(marketSign(address).shown().get(0)).matches(pattern));
    }

    /** Exceptions are passed over, since a simulated device exists only from its first use. */
    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(60)).ignoreExceptions().untilAsserted(assertion);
    }
}
