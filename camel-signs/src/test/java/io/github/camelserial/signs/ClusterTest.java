package io.github.camelserial.signs;

import static io.github.camelserial.signs.Operator.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.signs.testkit.Postgres;
import io.github.camelserial.signs.testkit.Wire;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.cluster.CamelClusterMember;
import org.apache.camel.support.cluster.AbstractCamelClusterService;
import org.apache.camel.support.cluster.AbstractCamelClusterView;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two applications with a cluster service of their own, whose elections the test decides. */
class ClusterTest {
    private final Wire wire = new Wire(1);
    private final Set<String> leaders = ConcurrentHashMap.newKeySet();

    @TempDir
    Path folder;

    @AfterEach
    void unplug() {
        wire.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theNetworkFollowsTheElectionWithItsNotices(boolean withDatabase) throws Exception {
        try (Postgres database = withDatabase ? new Postgres() : null;
                Operator first = node("first", database);
                Operator second = node("second", database)) {
            assertThatThrownBy(() -> first.send("to=all", "Too early"))
                    .isInstanceOf(RejectedExecutionException.class)
                    .hasMessageContaining("standby");
            assertThat(wire.end().connections()).isZero();

            leaders.add("first");
            wire.awaitScreen(1, Operator.DEPARTURES);
            awaitPosted(first, "Storm");
            wire.awaitScreen(1, "Storm");

            leaders.remove("first");
            leaders.add("second");
            eventually(() -> assertThatCode(() -> second.status("s1")).doesNotThrowAnyException());
            wire.sign(1).powerCycle();
            wire.awaitScreen(1, "Storm");
            assertThatThrownBy(() -> first.send("to=all", "Too late")).hasMessageContaining("standby");
            eventually(() -> assertThat(wire.end().connections()).isOne());

            leaders.remove("second");
            leaders.add("first");
            awaitPosted(first, "");
            wire.awaitScreen(1, Operator.DEPARTURES);
            eventually(() -> assertThat(first.events)
                    .extracting(event -> event.getHeader(SignsConstants.EVENT))
                    .contains("noticeEnded"));
        }
    }

    @Test
    void nodesThatShareNoStoreAreRefused() throws Exception {
        try (Operator operator = new Operator(folder)) {
            operator.cluster = new Elector("alone");
            operator.write("network.yaml", "version: 1\nsigns: [{port: 'sim:', address: 1}]");

            assertThatThrownBy(operator::start)
                    .hasStackTraceContaining("a PostgreSQL database or a state folder that all nodes share");
        }
    }

    private static void awaitPosted(Operator node, String text) {
        eventually(() -> assertThatCode(() -> node.send("to=all", text)).doesNotThrowAnyException());
    }

    private Operator node(String name, Postgres database) throws Exception {
        Operator operator = new Operator(database == null ? folder : Files.createDirectory(folder.resolve(name)));
        operator.cluster = new Elector(name);
        return operator.write((database == null ? "" : "database: '" + database.url() + "'\n") + "signs:"
                        + Operator.sign(wire, 1, "stop: b"))
                .start();
    }

    private final class Elector extends AbstractCamelClusterService<AbstractCamelClusterView>
            implements CamelClusterMember {
        Elector(String id) {
            super(id);
        }

        @Override
        public boolean isLeader() {
            return leaders.contains(getId());
        }

        @Override
        public boolean isLocal() {
            return true;
        }

        @Override
        protected AbstractCamelClusterView createView(String namespace) {
            return new AbstractCamelClusterView(this, namespace) {
                @Override
                public Optional<CamelClusterMember> getLeader() {
                    return Optional.<CamelClusterMember>of(Elector.this).filter(CamelClusterMember::isLeader);
                }

                @Override
                public CamelClusterMember getLocalMember() {
                    return Elector.this;
                }

                @Override
                public List<CamelClusterMember> getMembers() {
                    return List.of(Elector.this);
                }
            };
        }
    }
}
