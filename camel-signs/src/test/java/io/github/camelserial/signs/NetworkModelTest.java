package io.github.camelserial.signs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.signs.history.Showing;
import io.github.camelserial.signs.network.NetworkEvent;
import io.github.camelserial.signs.network.SignStatus;
import io.github.camelserial.signs.testkit.Postgres;
import io.github.camelserial.signs.testkit.Wire;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random edits, notices, clock steps, dead signs and restarts, against a {@link ReferenceNetwork}. {@code -Dmodel.seed} and
 * {@code -Dmodel.rounds} choose another run.
 */
class NetworkModelTest {
    private static final Instant MONDAY = Instant.parse("2030-01-07T00:00:00Z");
    private static final List<String> DAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
    private static final List<String> TERMS =
            List.of("all", "s1", "s2", "s5", "tag:north", "tag:south", "stop:b", "line:7", "line:9");
    private static final int SIGNS = 6;

    private final List<Wire> wires = List.of(new Wire(SIGNS), new Wire(SIGNS));
    private final ReferenceNetwork reference = new ReferenceNetwork();
    private final Set<Integer> dead = new TreeSet<>();
    private final List<String> steps = new ArrayList<>();
    private final List<Fact> facts = new ArrayList<>();
    private Instant latest = MONDAY;
    private Operator operator;
    private Random random;

    /** What history has to say of a sign at an instant. A null is for what cannot be known. */
    private record Fact(int address, Instant at, Boolean online, List<String> pages) {}

    @AfterEach
    void stop() {
        if (operator != null) {
            operator.close();
        }
        wires.forEach(Wire::close);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "postgresql"})
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void everySignAndItsHistoryAreRight(String kind, @TempDir Path folder) throws Exception {
        long seed = Long.getLong("model.seed", 1) + kind.length();
        random = new Random(seed);
        try (Postgres postgres = kind.equals("sqlite") ? null : new Postgres()) {
            operator = new Operator(folder)
                    .write("timeZone: UTC\nsigns: signs.csv\n"
                            + (postgres == null ? "" : "database: " + postgres.url()));
            IntStream.rangeClosed(1, 4).forEach(address -> reference.rows.put(address, row()));
            save();
            setClock(0);
            operator.start();
            for (int round = 0; round < Integer.getInteger("model.rounds", 25); round++) {
                for (int step = random.nextInt(3); step >= 0; step--) {
                    step();
                }
                await().atMost(Duration.ofSeconds(25)).untilAsserted(this::assertSigns);
                learnFacts();
                assertHistory();
            }
            operator.close();
        }
    }

    private void step() throws Exception {
        int address = 1 + random.nextInt(SIGNS);
        switch (random.nextInt(12)) {
            case 0, 1, 2, 3 -> post();
            case 4 -> withdraw("n" + random.nextInt(4));
            case 5, 6 -> edit(address);
            case 7, 8 -> setClock(Math.max(0, reference.hour + random.nextInt(14) - 3));
            case 9, 10 -> switchPower(address);
            default -> restart();
        }
    }

    private void post() throws Exception {
        String id = "n" + random.nextInt(4);
        String to = pick(TERMS) + pick(List.of("", "", "," + pick(TERMS), " " + pick(TERMS)));
        List<String> texts =
                List.of("Text " + steps.size(), "Other " + steps.size()).subList(0, 1 + random.nextInt(2));
        int layer = pick(List.of(2, 5, 5, 9));
        int from = reference.hour + pick(List.of(-2, 0, 0, 3));
        int until = Math.max(from, reference.hour) + 1 + random.nextInt(60);
        Map<String, Object> fields = new HashMap<>(Map.of(
                "id", id, "to", to, "text", texts, "layer", layer, "from", instant(from), "until", instant(until)));
        Set<Integer> hours = IntStream.range(from, until).boxed().collect(Collectors.toSet());
        if (random.nextInt(3) == 0) {
            int day = reference.hour / 24;
            int start = random.nextInt(24);
            int length = 6 + random.nextInt(17);
            fields.put("days", DAYS.get(day % 7) + "-" + DAYS.get((day + 1) % 7));
            fields.put("hours", "%02d:00-%02d:00".formatted(start, (start + length) % 24));
            hours.retainAll(IntStream.range(0, length)
                    .boxed()
                    .flatMap(i -> Stream.of(day * 24 + start + i, day * 24 + 24 + start + i))
                    .toList());
        }
        steps.add("post " + fields);
        if (hours.stream().noneMatch(hour -> hour >= reference.hour)) {
            assertThatThrownBy(() -> operator.send("", fields), "%s", steps).hasMessageContaining("would never show");
        } else if (reference.eachGroupSelectsASign(to)) {
            operator.send("", fields);
            reference.post(id, new ReferenceNetwork.Posted(to, texts, layer, hours, until));
        } else {
            assertThatThrownBy(() -> operator.send("", fields), "%s", steps).hasMessageContaining("selects no sign");
        }
    }

    private void withdraw(String id) throws Exception {
        steps.add("withdraw " + id);
        operator.send("", new SignsOperation.Withdraw(id));
        if (reference.has(id)) {
            reference.withdraw(id);
        }
    }

    /** Waits for the change, since a notice that is posted next is judged by the inventory in use. */
    private void edit(int address) throws Exception {
        ReferenceNetwork.Row row = random.nextInt(3) == 0 && reference.rows.size() > 3 ? null : row();
        steps.add("edit " + address + " " + row);
        ReferenceNetwork.Row before = row == null ? reference.rows.remove(address) : reference.rows.put(address, row);
        int changes = operator.events(NetworkEvent.InventoryChanged.class).size();
        if (!Objects.equals(before, row)) {
            save();
            Operator.eventually(() -> assertThat(operator.events(NetworkEvent.InventoryChanged.class))
                    .hasSize(changes + 1));
        }
    }

    private void setClock(int hour) {
        steps.add("clock " + hour);
        latest = Collections.max(
                List.of(latest, operator.camel == null ? latest : operator.now().plusSeconds(1)));
        reference.hour = hour;
        operator.setClock(
                instant(hour).plusSeconds(60 + 5L * steps.size() % 2400).toString());
    }

    private void switchPower(int address) {
        steps.add("power " + address);
        if (dead.remove(address)) {
            wire(address).sign(address).powerOn();
            operator.probe();
        } else {
            dead.add(address);
            wire(address).sign(address).powerOff();
        }
    }

    /** The clock goes forward meanwhile, since one that is behind the last write does not count. */
    private void restart() throws Exception {
        steps.add("restart");
        operator.close();
        Instant down = instant(steps.stream()
                        .filter(step -> step.startsWith("clock"))
                        .mapToInt(step -> Integer.parseInt(step.substring(6)))
                        .max()
                        .orElseThrow())
                .plusSeconds(3000);
        facts.add(new Fact(1, down, null, null));
        setClock((int) Duration.between(MONDAY, down).toHours() + 1 + random.nextInt(3));
        operator.start();
    }

    private void assertSigns() throws Exception {
        for (int address = 1; address <= SIGNS; address++) {
            String context = "sign " + address + ", which is "
                    + operator.ask(new SignsOperation.Signs("s" + address), SignStatus.class) + ", after "
                    + String.join("\n", steps);
            if (!dead.contains(address)) {
                assertThat(wire(address).pages(address)).as(context).isEqualTo(reference.pages(address));
            }
            if (operator.now().isAfter(latest)) {
                assertFact(fact(address, null), operator.showing("s" + address, operator.now()), context);
            }
        }
    }

    /** History dates nothing before what it has written, so it cannot be asked about a time that the clock repeats. */
    private void learnFacts() {
        Instant now = operator.now().truncatedTo(java.time.temporal.ChronoUnit.MILLIS);
        if (now.isAfter(latest)) {
            IntStream.rangeClosed(1, SIGNS).forEach(address -> facts.add(fact(address, now)));
            await().until(() -> operator.now().isAfter(now.plusMillis(1)));
        }
    }

    private Fact fact(int address, Instant at) {
        return reference.rows.containsKey(address)
                ? new Fact(
                        address, at, !dead.contains(address), dead.contains(address) ? null : reference.pages(address))
                : new Fact(address, at, null, null);
    }

    private void assertHistory() throws Exception {
        for (int i = 0; i < 20 && !facts.isEmpty(); i++) {
            Fact fact = pick(facts);
            assertFact(
                    fact, operator.showing("s" + fact.address, fact.at), fact + " after " + String.join("\n", steps));
        }
    }

    private static void assertFact(Fact fact, Showing showing, String context) {
        assertThat(showing.online()).as(context).isEqualTo(fact.online);
        if (fact.pages != null) {
            assertThat(showing.text()).as(context).isNotNull();
            assertThat(Stream.of(showing.text().split("\f"))
                            .map(page -> Wire.tidy(page.lines().toList())))
                    .as(context)
                    .isEqualTo(fact.pages);
        }
    }

    private ReferenceNetwork.Row row() {
        return new ReferenceNetwork.Row(pick(List.of("north", "south")), pick(List.of("b", "b", "c", "", "Nowhere")));
    }

    private void save() throws IOException {
        operator.write(
                "signs.csv",
                reference.rows.entrySet().stream()
                        .map(row -> "s%d;%s;%d;small;%s;%s\n"
                                .formatted(
                                        row.getKey(),
                                        wire(row.getKey()).port(),
                                        row.getKey(),
                                        row.getValue().stop(),
                                        row.getValue().tag()))
                        .collect(Collectors.joining("", "id;port;address;model;stop;tags\n", "")));
    }

    private Wire wire(int address) {
        return wires.get(address % 2);
    }

    private static Instant instant(int hour) {
        return MONDAY.plus(Duration.ofHours(hour));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
