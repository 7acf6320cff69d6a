package io.github.camelserial.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.camelserial.cli.testkit.Manual;
import io.github.camelserial.cli.testkit.ShownCommand;
import io.github.camelserial.common.testkit.DialInFarEnd;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Runs the manual's {@code sign-server} commands on the tests' network, with a client of its own in place of {@code curl}. */
class ManualCommandsIT extends ServerTestSupport {
    /** {@code StandbyIT} and {@code ArchiveIT} run the like of these, which need peers or a key. */
    private static final Set<String> ONLY_PARSED = Set.of("--cluster", "--tls", "move-state");

    static List<ShownCommand> commands() throws IOException {
        return Manual.commandsOf("sign-server");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandServesItsSigns(ShownCommand command) throws Exception {
        List<String> arguments =
                new ArrayList<>(command.words().subList(1, command.words().size()));
        assertThat(new CommandLine(new SignServer())
                        .parseArgs(arguments.toArray(String[]::new))
                        .unmatched())
                .isEmpty();
        if (!Collections.disjoint(arguments, ONLY_PARSED)) {
            return;
        }
        boolean demo = !arguments.contains("network.yaml");
        arguments.replaceAll(word -> word.equals("network.yaml")
                ? file.toString()
                : word.equals("1883") ? "" + DialInFarEnd.freePort() : word);
        if (arguments.contains("--mqtt-port")) {
            arguments.add("--jms-port=0");
        }

        server = RunningServer.signServer(arguments.toArray());

        eventually(() -> assertThat(
                        new Client(server.address()).get("/api/signs").json().findValues("online"))
                .filteredOn(JsonNode::asBoolean)
                .hasSize(demo ? 29 : 3));
    }

    @Test
    void theCallsPostANoticeAndWithdrawIt() throws Exception {
        Client client = start();
        List<ShownCommand> calls = Manual.commandsOf("curl");
        assertThat(calls).extracting(call -> call.option("-X", "GET")).containsExactly("PUT", "DELETE");

        for (ShownCommand call : calls) {
            String method = call.option("-X", "GET");
            Client.Answer answer =
                    client.call(method, URI.create(call.words().get(3)).getPath(), call.option("-d", ""));

            assertThat(answer.status()).as(answer.body()).isBetween(200, 204);
            eventually(() -> assertThat(wire.pages(1)).contains(method.equals("PUT") ? "Aufzug defekt" : DEPARTURES));
        }
    }
}
