package io.github.camelserial.signs.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.UUID;

/** A schema of its own in the server whose JDBC URL is in {@code POSTGRES_URL}. Without that variable, the test is skipped. */
public final class Postgres implements AutoCloseable {
    private static final String SERVER = System.getenv("POSTGRES_URL");

    private final String schema = "test_" + UUID.randomUUID().toString().replace("-", "");

    public Postgres() throws SQLException {
        assumeTrue(SERVER != null, "POSTGRES_URL is not set");
        run("create schema " + schema);
    }

    public String url() {
        return SERVER + (SERVER.contains("?") ? "&" : "?") + "currentSchema=" + schema;
    }

    @Override
    public void close() throws SQLException {
        run("drop schema " + schema + " cascade");
    }

    private static void run(String sql) throws SQLException {
        try (Connection connection = java.sql.DriverManager.getConnection(SERVER);
                java.sql.Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
