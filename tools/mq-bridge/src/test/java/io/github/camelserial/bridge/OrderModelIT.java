package io.github.camelserial.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random texts, covers, broadcasts and commands, while signs die and return and the bridge restarts. In the model, each
 * message simply takes effect when it is published.
 */
class OrderModelIT {

    private static final int SIGNS = 4;
    private static final int ROUNDS = Integer.getInteger("model.rounds", 5);
    private static final int STEPS = 60;

    /** The first line of each layer, and the outputs. */
    private static final class Model {
        private final TreeMap<Integer, String> layers = new TreeMap<>();
        private int outputs;

        void show(int layer, String text) {
            layers.put(layer, text);
            layers.entrySet()
                    .removeIf(entry -> entry.getKey() > 0 && entry.getValue().isEmpty());
        }

        @Override
        public String toString() {
            return layers.lastEntry().getValue() + " / " + outputs;
        }
    }

    private final Map<Integer, Model> models = new TreeMap<>();
    private final List<String> steps = new ArrayList<>();
    private final Wall wall = new Wall(SIGNS);

    @ParameterizedTest
    @EnumSource(names = {"ARTEMIS", "MQTT", "MOSQUITTO"})
    void everySignEndsAsIfEachMessageHadTakenEffectAtOnce(TestBroker.Kind kind, @TempDir Path folder) throws Exception {
        long seed = Long.getLong("model.seed", 1) + kind.ordinal();
        Random random = new Random(seed);
        String[] options = {wall.bus(), wall.listed(""), "--device=gcu:bus1?address=all&broadcastAddress=127"};
        try (wall;
                TestBroker broker = new TestBroker(kind, folder).start();
                MqttUser user = broker.mqtt().subscribe("errors/#")) {
            RunningBridge bridge = broker.bridge(options);
            try {
                for (int address = 1; address <= SIGNS; address++) {
                    models.computeIfAbsent(address, absent -> new Model()).show(0, "start");
                    user.ask("signs/gcu/bus1/" + address, "start");
                }
                for (int round = 0; round < ROUNDS; round++) {
                    int restart = random.nextInt(2 * STEPS);
                    for (int step = 0; step < STEPS; step++) {
                        if (step == restart) {
                            steps.add("restart");
                            bridge.close();
                            bridge = broker.bridge(options);
                        }
                        step(user, random, "t" + steps.size());
                    }
                    check(user, seed);
                }
            } finally {
                bridge.close();
            }
        }
    }

    private void step(MqttUser user, Random random, String text) throws MqttException {
        int address = 1 + random.nextInt(SIGNS);
        Model model = models.get(address);
        int layer = random.nextInt(5) == 0 ? 3 * (1 + random.nextInt(2)) : 0;
        String body = layer > 0 && random.nextInt(4) > 0 ? "" : text;
        String level = layer == 0 ? "" : "/layer/" + layer;
        switch (random.nextInt(12)) {
            case 0 -> {
                steps.add("power of " + address);
                SimulatedSign sign = wall.signs.get(address);
                if (sign.isPowered()) {
                    sign.powerOff();
                } else {
                    sign.powerOn();
                }
            }
            case 1, 2 -> {
                publish(user, "all" + level, body);
                models.values().forEach(each -> each.show(layer, body));
            }
            case 3, 4 -> {
                publish(user, address + "/command", "{\"operation\":\"text\",\"line\":0,\"text\":\"" + text + "\"}");
                model.show(0, text);
            }
            case 5 -> {
                model.outputs = random.nextInt(8);
                publish(user, address + "/command", "{\"operation\":\"setOutputs\",\"outputs\":" + model.outputs + "}");
            }
            case 6 -> publish(user, (random.nextBoolean() ? "all" : address) + level, "too long ".repeat(40));
            default -> {
                publish(user, address + level, body);
                model.show(layer, body);
            }
        }
    }

    private void publish(MqttUser user, String to, String body) throws MqttException {
        steps.add(to + " " + Names.quote(body));
        user.publish("signs/gcu/bus1/" + to, body);
    }

    private void check(MqttUser user, long seed) throws MqttException {
        for (int address : models.keySet()) {
            if (!wall.signs.get(address).isPowered()) {
                wall.signs.get(address).powerOn();
            }
        }
        for (int address : models.keySet()) {
            // Its answer comes behind all that waits, so nothing older can still follow.
            assertThat(user.ask("signs/gcu/bus1/" + address + "/command", "{\"operation\":\"readInputs\"}"))
                    .contains("ACKNOWLEDGED");
        }
        models.forEach((address, model) -> Wall.eventually(() -> assertThat(
                        wall.line(address) + " / " + wall.signs.get(address).outputs())
                .as(() -> "seed " + seed + ", sign " + address + ", errors " + user.bodies("errors/gcu/bus1/" + address)
                        + ", after " + steps.subList(Math.max(0, steps.size() - STEPS), steps.size()))
                .isEqualTo(model.toString())));
    }
}
