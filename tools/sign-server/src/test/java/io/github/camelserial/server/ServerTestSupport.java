package io.github.camelserial.server;

import static org.awaitility.Awaitility.await;

import at.favre.lib.crypto.bcrypt.BCrypt;
import io.github.camelserial.signs.testkit.Wire;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A network's file with three signs behind a TCP port, of which two show line 7, and a file with two users. */
abstract class ServerTestSupport {
    static final String HASH = BCrypt.withDefaults().hashToString(4, "secret".toCharArray());

    static final String AT = "--at=2025-06-02T07:00";
    static final String DEPARTURES = "7 Süd 08:10";

    final Wire wire = new Wire(3);
    Path folder;
    Path file;
    Path users;
    RunningServer server;

    @BeforeEach
    void writeFiles(@TempDir Path temporary) throws IOException {
        folder = temporary;
        new MadeUpFeed().writeFolder(folder.resolve("feed"));
        users = Files.writeString(folder.resolve("users"), "desk:" + HASH + "\nguest:" + HASH + "\n");
        file = Files.writeString(folder.resolve("network.yaml"), """
                version: 1
                gtfs: feed
                state: state
                models: {small: {rows: 4, port: "%s", options: {pollInterval: 100ms}}}
                signs:
                - {id: s1, name: "Brücke, platform 1", model: small, address: 1, stop: b, tags: [north]}
                - {id: s2, name: "Brücke, platform 2", model: small, address: 2, stop: b}
                - {id: s3, name: "=HYPERLINK(\\"x\\");@a <b>", model: small, address: 3}
                """.formatted(wire.port()));
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
        }
        wire.close();
    }

    Client start(Object... flags) {
        server = RunningServer.signServer(
                Stream.concat(Stream.of(file, AT), Stream.of(flags)).toArray());
        return new Client(server.address());
    }

    Client startWithUsers(Object... flags) {
        return start(Stream.concat(Stream.of("--users=" + users, "--operators=desk"), Stream.of(flags))
                .toArray());
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(30)).untilAsserted(assertion);
    }
}
