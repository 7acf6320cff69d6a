package io.github.camelserial.signs.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.signs.history.Databases;
import io.github.camelserial.signs.history.Sql;
import io.github.camelserial.signs.testkit.Postgres;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SharedTablesTest {
    private Postgres database;
    private SharedTables first;
    private SharedTables second;

    @BeforeEach
    void connect() throws SQLException {
        database = new Postgres();
        first = new SharedTables(Databases.of(database.url(), null));
        second = new SharedTables(Databases.of(database.url(), null));
    }

    @AfterEach
    void drop() throws SQLException {
        if (database != null) {
            first.close();
            second.close();
            database.close();
        }
    }

    @Test
    void aWriteOfAnEndedTurnChangesNothing() throws SQLException {
        long old = first.claim("bus", "zk", "http://first/").orElseThrow().epoch();
        first.write("bus", old, "bus.gcu", Map.of("1", "kept", "2", "removed later"));

        long epoch = second.claim("bus", "zk", "http://second/").orElseThrow().epoch();

        assertThatThrownBy(() -> first.write("bus", old, "bus.gcu", Map.of("1", "", "3", "late")))
                .hasMessageContaining("lost its turn");
        assertThat(first.renew(Map.of("bus", old))).isEmpty();
        second.write("bus", epoch, "bus.gcu", Map.of("2", "", "4", "'); drop table signs_state; --"));
        assertThat(second.read("bus.gcu")).isEqualTo(Map.of("1", "kept", "4", "'); drop table signs_state; --"));
        assertThat(first.address("bus", Duration.ofMinutes(5))).hasValue("http://second/");
    }

    @Test
    void whatALaterReleaseHasWrittenIsRefused() throws SQLException {
        first.write("bus", first.claim("bus", "zk", "").orElseThrow().epoch(), "bus.gcu", Map.of("1", "text"));
        try (Connection connection = Databases.of(database.url(), null).open()) {
            new Sql(connection).update("update signs_stores set version = 99");
            new Sql(connection).update("update signs_cluster set version = 7");
        }

        assertThatThrownBy(() -> first.read("bus.gcu")).hasMessageContaining("version 99");
        assertThatThrownBy(() -> second.claim("bus", "zk", "")).hasMessageContaining("version 7");
    }

    @Test
    void aNodeOfAnotherElectionTakesOnlyATurnThatHasEnded() throws SQLException {
        long epoch = first.claim("bus", "zk", "").orElseThrow().epoch();
        assertThat(second.claim("bus", "mistyped", "")).isEmpty();

        first.release("bus", epoch);

        assertThat(first.renew(Map.of("bus", epoch))).isEmpty();
        assertThat(second.claim("bus", "mistyped", "").orElseThrow().sincePrevious())
                .isGreaterThan(Candidacy.RENEWAL);
    }

    @Test
    void aWrongLoginOrSchemaIsRefusedButADatabaseThatIsAwayIsNot() {
        assertThatThrownBy(new SharedTables(Databases.of(database.url() + "x", null))::checkAdmitted)
                .hasMessageContaining("create the one that currentSchema names");
        assertThatThrownBy(new SharedTables(Databases.of(database.url() + "&user=nobody_at_all", null))::checkAdmitted)
                .hasMessageContaining("refuses");
        assertThatCode(new SharedTables(() -> {
                    throw new SQLException("away", "08001");
                })::checkAdmitted)
                .doesNotThrowAnyException();
    }
}
