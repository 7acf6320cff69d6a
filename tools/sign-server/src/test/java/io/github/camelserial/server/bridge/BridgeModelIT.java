package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.server.ServerProcess;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random texts, covers, commands, broadcasts and hostile messages on every kind of broker, while the bridge is killed, its
 * acknowledgements are lost, the broker restarts, the clock steps and signs die. {@code -Dmodel.rounds} and
 * {@code -Dmodel.seed} make it longer, or another, and {@code -Dmodel.brokers} takes a pattern of kinds.
 */
class BridgeModelIT {

    private static final int SIGNS = 4;
    private static final int ROUNDS = Integer.getInteger("model.rounds", Fault.values().length);

    /** Out of view: each round's last message writes on the first, and commands that must run once name the others. */
    private static final int MARK_PAGE = 1;

    private static final int COUNTED_PAGES = 6;

    private enum Fault {
        KILL,
        LOST_ACKNOWLEDGEMENTS,
        LOST_ACKNOWLEDGEMENTS_AND_KILL,
        BROKER_RESTART,
        LOST_ACKNOWLEDGEMENTS_AND_BROKER_RESTART
    }

    private final ReferenceWall reference = new ReferenceWall(SIGNS);
    private final Wall wall = new Wall(SIGNS);
    private final List<String> steps = new ArrayList<>();
    private final Map<String, Integer> published = new HashMap<>();
    private final Map<String, Integer> carriedOut = new ConcurrentHashMap<>();
    private final Set<String> marks = ConcurrentHashMap.newKeySet();
    private final Map<Integer, Integer> newest = new ConcurrentHashMap<>();
    private final Set<Integer> lowest = ConcurrentHashMap.newKeySet();
    private final List<String> wentBack = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    private Random random;
    private TestBroker broker;
    private Relay relay;
    private WallClock clock;
    private ServerProcess bridge;
    private TestBroker.Sender sender;

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable part : Arrays.asList(sender, bridge, relay, broker, wall)) {
            if (part != null) {
                part.close();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void everySignEndsAsIfEachMessageHadTakenEffectAtOnce(TestBroker.Kind kind) throws Exception {
        Assumptions.assumeTrue(kind.name().matches(System.getProperty("model.brokers", ".*")));
        random = new Random(Long.getLong("model.seed", 1) * 100 + kind.ordinal());
        broker = new TestBroker(kind, folder).withJournal().start();
        relay = broker.relay();
        clock = new WallClock(folder);
        wall.signs.forEach((address, sign) -> sign.observe(command -> observe(address, command)));
        startBridge();
        for (int address = 1; address <= SIGNS; address++) {
            show(address, 0, "start");
        }
        check();
        for (int round = 0; round < ROUNDS; round++) {
            Fault fault = Fault.values()[round % Fault.values().length];
            steps(15);
            clock.set(random.nextInt(3) * 1800 - 1800);
            if (fault.name().startsWith("LOST")) {
                steps.add("acknowledgements are lost");
                relay.hold();
                steps(8);
                // The broker's window may be too small for all of them, so this is no assertion.
                catchThrowable(() -> awaitMarks(Duration.ofSeconds(2)));
            }
            steps(10);
            inject(fault);
            steps(15);
            check();
        }
        // The Artemis client logs a trace of its own if its broker stops in the middle of a connection attempt.
        assertThat(bridge.log().replaceAll("AMQ214016.*\\R.*(\\R\tat .*)+", "")).doesNotContain("\tat ");
    }

    private void inject(Fault fault) throws Exception {
        steps.add(fault.name());
        boolean embedded = broker.kind == TestBroker.Kind.EMBEDDED;
        if (fault.name().endsWith("KILL") || (embedded && fault.name().endsWith("RESTART"))) {
            bridge.close();
            relay.cut();
            steps(embedded ? 0 : 5);
            // A text may have shown before it was stored.
            newest.clear();
            startBridge();
        } else if (fault.name().endsWith("RESTART")) {
            sender.close();
            broker.close();
            relay.cut();
            sender = broker.start().sender();
        } else {
            relay.cut();
        }
    }

    private void startBridge() throws Exception {
        bridge = new ServerProcess(
                folder,
                clock.environment(),
                broker.arguments(
                        wall.bus(),
                        wall.listed(""),
                        "--device=gcu:bus1?address=all&broadcastAddress=127",
                        "--data=" + folder.resolve("data")));
        bridge.awaitLog("Ready.");
        if (sender != null) {
            sender.close();
        }
        sender = broker.sender();
    }

    private void steps(int count) throws Exception {
        for (int step = 0; step < count; step++) {
            step("t" + steps.size());
        }
    }

    private void step(String text) throws Exception {
        int address = 1 + random.nextInt(SIGNS);
        int layer = random.nextInt(4) == 0 ? 3 * (1 + random.nextInt(2)) : 0;
        // Some texts recur, as they do on a platform.
        String body =
                layer > 0 && random.nextInt(3) > 0 ? "" : random.nextInt(4) == 0 ? "Stand back" : text + "\nbelow";
        switch (random.nextInt(16)) {
            case 0 -> {
                steps.add("power of " + address);
                SimulatedSign sign = wall.signs.get(address);
                if (sign.isPowered()) {
                    sign.powerOff();
                } else {
                    sign.powerOn();
                }
            }
            case 1 -> show(0, layer, body.toUpperCase(Locale.ROOT));
            case 2, 3 -> {
                int to = random.nextInt(3) == 0 ? 0 : address;
                command(to, "{\"operation\":\"text\",\"line\":1,\"text\":\"c" + text + "\"}");
                reference.writeLine(to, 1, "c" + text);
            }
            case 4 -> {
                int outputs = random.nextInt(8);
                command(address, "{\"operation\":\"setOutputs\",\"outputs\":" + outputs + "}");
                reference.setOutputs(address, outputs);
            }
            case 5, 6 -> {
                int page = MARK_PAGE + 1 + random.nextInt(COUNTED_PAGES);
                int line = random.nextInt(ReferenceWall.ROWS);
                command(address, "{\"operation\":\"insertLine\",\"page\":" + page + ",\"line\":" + line + "}");
                published.merge(address + "/" + page + "/" + line, 1, Integer::sum);
            }
            case 7 -> {
                if (broker.kind.keepsIds()) {
                    command(address, "{\"operation\":\"insertLine\",\"line\":0}");
                    reference.insertLine(address, 0);
                }
            }
            case 8 -> hostile(address, layer);
            default -> show(address, layer, body);
        }
    }

    /** None of these changes a sign. */
    private void hostile(int address, int layer) throws Exception {
        int size = List.of(400, 70_000, 300_000, 3_000_000).get(random.nextInt(4));
        steps.add(size + " bytes, and a hostile reply address");
        sender.send(address, layer, false, "x".repeat(size), null);
        String replyTo =
                List.of("r" + "/y".repeat(300), "forbidden/r", "replies/r").get(random.nextInt(3));
        sender.send(address, 0, true, random.nextBoolean() ? "{broken" : "{\"operation\":\"readInputs\"}", replyTo);
    }

    private void show(int address, int layer, String text) throws Exception {
        if (layer == 0) {
            lowest.add(steps.size());
        }
        steps.add(address + " layer " + layer + " " + Names.quote(text));
        sender.send(address, layer, false, text, null);
        reference.show(address, layer, text);
    }

    private void command(int address, String json) throws Exception {
        steps.add(address + " " + json);
        sender.send(address, 0, true, json, null);
    }

    private void observe(int address, GcuCommand command) {
        if (command instanceof InsertLine insert && insert.page() > MARK_PAGE) {
            carriedOut.merge(address + "/" + insert.page() + "/" + insert.line(), 1, Integer::sum);
        } else if (command instanceof Text text && text.page() == MARK_PAGE) {
            marks.add(address + text.text().plain());
        } else if (command instanceof Text text
                && text.line() == 0
                && text.text().plain().matches("t\\d+")) {
            int number = Integer.parseInt(text.text().plain().substring(1));
            // Only texts of layer 0 count, since an older one may return from under a cover.
            if (lowest.contains(number) && newest.merge(address, number, Math::max) > number) {
                wentBack.add("t" + number + " on " + address + " after t" + newest.get(address));
            }
        }
    }

    /** Waits until each live sign has had all that was published so far. */
    private void awaitMarks(Duration limit) throws Exception {
        String mark = "m" + steps.size();
        List<String> expected = new ArrayList<>();
        for (int address = 1; address <= SIGNS; address++) {
            if (wall.signs.get(address).isPowered()) {
                command(
                        address,
                        "{\"operation\":\"text\",\"page\":" + MARK_PAGE + ",\"line\":0,\"text\":\"" + mark + "\"}");
                expected.add(address + mark);
            }
        }
        await().atMost(limit)
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(() -> assertThat(marks).as(this::story).containsAll(expected));
    }

    private void check() throws Exception {
        wall.signs.values().stream().filter(sign -> !sign.isPowered()).forEach(SimulatedSign::powerOn);
        awaitMarks(Duration.ofSeconds(60));
        wall.signs.forEach((address, sign) -> Wall.eventually(() -> assertThat(sign.shown() + " / " + sign.outputs())
                .as(() -> "sign " + address + story())
                .isEqualTo(reference.expected(address))));
        carriedOut.forEach((command, count) -> assertThat(count)
                .as(() -> "runs of insertLine " + command + story())
                .isLessThanOrEqualTo(published.get(command)));
        if (broker.kind.keepsIds()) {
            assertThat(wentBack).as(this::story).isEmpty();
        }
    }

    private String story() {
        return " after\n" + String.join("\n", steps.subList(Math.max(0, steps.size() - 90), steps.size())) + "\n"
                + bridge.log();
    }
}
