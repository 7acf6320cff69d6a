package io.github.camelserial.server.bridge;

import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.testkit.DialInFarEnd;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.broker.BrokerService;
import org.awaitility.core.ThrowingRunnable;

/** Starts other people's brokers on loopback. Each keeps its messages in a folder, and closing stops it in order. */
final class BrokerPrograms {

    /** Mosquitto's program, and the folder with RabbitMQ's. The tests that need one are skipped without it. */
    static final String MOSQUITTO = System.getenv("MOSQUITTO");

    static final String RABBITMQ = System.getenv("RABBITMQ");

    private BrokerPrograms() {}

    static AutoCloseable mosquitto(Path folder, int port, List<String> more) throws Exception {
        List<String> settings = new ArrayList<>(List.of(
                // Started by root it would change to a user that need not exist, and could not read the test's folder.
                "user " + System.getProperty("user.name"),
                "listener " + port + " 127.0.0.1",
                "max_queued_messages 100000",
                "persistence true",
                "persistence_location " + folder + "/"));
        settings.addAll(more);
        Path file = Files.write(folder.resolve("mosquitto.conf"), settings);
        return run(new ProcessBuilder(MOSQUITTO, "-c", file.toString()), folder, port);
    }

    /** Nobody may publish under {@code forbidden/}. */
    static AutoCloseable rabbitMq(Path folder, int port) throws Exception {
        Path definitions = Files.writeString(folder.resolve("definitions.json"), """
                {"vhosts": [{"name": "/"}],
                 "users": [{"name": "guest", "password": "guest", "tags": []}],
                 "permissions": [{"user": "guest", "vhost": "/", "configure": ".*", "write": ".*", "read": ".*"}],
                 "topic_permissions": [
                   {"user": "guest", "vhost": "/", "exchange": "amq.topic", "write": "^(?!forbidden)", "read": ".*"}]}
                """);
        Path settings = Files.write(
                folder.resolve("rabbitmq.conf"),
                List.of(
                        "listeners.tcp = none",
                        "mqtt.listeners.tcp.1 = 127.0.0.1:" + port,
                        "mqtt.prefetch = 1000",
                        "distribution.listener.interface = 127.0.0.1",
                        "load_definitions = " + definitions));
        int names = DialInFarEnd.freePort();
        AutoCloseable epmd = run(
                new ProcessBuilder(RABBITMQ + "/epmd", "-address", "127.0.0.1", "-port", "" + names), folder, names);
        ProcessBuilder server = new ProcessBuilder(RABBITMQ + "/rabbitmq-server");
        server.environment()
                .putAll(Map.of(
                        "PATH",
                        RABBITMQ + ":" + System.getenv("PATH"),
                        "HOME",
                        folder.toString(),
                        "RABBITMQ_CONFIG_FILE",
                        settings.toString(),
                        "RABBITMQ_ENABLED_PLUGINS_FILE",
                        Files.writeString(folder.resolve("plugins"), "[rabbitmq_mqtt].")
                                .toString(),
                        "RABBITMQ_MNESIA_BASE",
                        folder.resolve("rabbitmq").toString(),
                        "RABBITMQ_LOG_BASE",
                        folder.toString(),
                        "RABBITMQ_NODENAME",
                        "test@localhost",
                        "RABBITMQ_DIST_PORT",
                        "" + DialInFarEnd.freePort(),
                        "ERL_EPMD_PORT",
                        "" + names,
                        "ERL_EPMD_ADDRESS",
                        "127.0.0.1"));
        try {
            AutoCloseable running = run(server, folder, port, () -> new PlainMqttSender(port, true).close());
            return () -> {
                try (epmd) {
                    running.close();
                }
            };
        } catch (Exception e) {
            epmd.close();
            throw e;
        }
    }

    /** {@code protocol} is {@code tcp} for its own, {@code amqp} or {@code mqtt}. */
    static AutoCloseable activeMqClassic(Path folder, int port, String protocol) throws Exception {
        BrokerService broker = new BrokerService();
        broker.setBrokerName("test" + port);
        broker.setUseJmx(false);
        broker.setUseShutdownHook(false);
        broker.setDataDirectoryFile(folder.resolve("classic").toFile());
        broker.addConnector(protocol + "://127.0.0.1:" + port);
        broker.start();
        return broker::stop;
    }

    private static AutoCloseable run(ProcessBuilder program, Path folder, int port) throws Exception {
        return run(program, folder, port, () -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    }

    private static AutoCloseable run(ProcessBuilder program, Path folder, int port, ThrowingRunnable probe)
            throws Exception {
        Path log = folder.resolve("broker.log");
        Process process = program.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        AutoCloseable stop = () -> {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroy();
            process.waitFor(30, TimeUnit.SECONDS);
            children.forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        };
        try {
            await().atMost(Duration.ofSeconds(120))
                    .failFast(() -> !process.isAlive())
                    .ignoreExceptions()
                    .untilAsserted(probe);
            return stop;
        } catch (RuntimeException e) {
            stop.close();
            throw new IOException("nothing listens on port " + port + ": " + Files.readString(log), e);
        }
    }
}
