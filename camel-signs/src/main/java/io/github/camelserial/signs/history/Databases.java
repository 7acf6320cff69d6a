package io.github.camelserial.signs.history;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Secrets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sqlite.JDBC;

/** Opens connections to the database that a network's file names. */
@Internal
public final class Databases {

    /** For a server that has stopped answering. */
    private static final String TIMEOUT_SECONDS = "30";

    private static final String LOGIN_SECONDS = "5";

    /** Opens one. */
    @Internal
    public interface Opener {
        Connection open() throws SQLException;
    }

    /** Runs at the start of each transaction, and throws if this node may no longer write. */
    @Internal
    public interface Guard {
        Guard NONE = sql -> {};

        void check(Sql sql) throws SQLException;
    }

    /** A write has been refused, since the node has lost its turn. Nothing is wrong with the database. */
    @Internal
    public static final class TurnLost extends SQLException {
        private static final long serialVersionUID = 1L;

        public TurnLost() {
            super("this node has lost its turn");
        }
    }

    private Databases() {}

    /**
     * Without a {@code url} it is SQLite in the state folder, and without that in a temporary file. The drivers are named
     * here, since {@code DriverManager} does not find them under OSGi.
     */
    public static Opener of(@Nullable String url, @Nullable Path state) {
        if (url == null || url.startsWith("jdbc:sqlite:")) {
            String own = url != null
                    ? url
                    : "jdbc:sqlite:"
                            + (state == null
                                    ? ""
                                    : state.resolve("history.db")
                                            .toAbsolutePath()
                                            .toUri());
            return () -> JDBC.createConnection(
                    own, properties("journal_mode", "WAL", "synchronous", "NORMAL", "busy_timeout", "5000"));
        }
        try {
            java.sql.Driver driver = Class.forName("org.postgresql.Driver")
                    .asSubclass(java.sql.Driver.class)
                    .getConstructor()
                    .newInstance();
            return () -> Optional.ofNullable(driver.connect(
                            url,
                            properties(
                                    "socketTimeout",
                                    TIMEOUT_SECONDS,
                                    "loginTimeout",
                                    LOGIN_SECONDS,
                                    "connectTimeout",
                                    LOGIN_SECONDS)))
                    .orElseThrow(() -> new SQLException("the database's URL is not valid"));
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "the database is PostgreSQL, but the application lacks the library org.postgresql:postgresql", e);
        }
    }

    /** The same, where a name that begins with # is that of a {@code DataSource}, which {@code beans} finds. */
    public static Opener of(@Nullable String named, @Nullable Path state, Function<String, DataSource> beans) {
        return named != null && named.startsWith("#")
                ? beans.apply(named.replaceFirst("^#(bean:)?", ""))::getConnection
                : of(named, state);
    }

    /** Whether several machines can use it. A {@code DataSource} is taken to be PostgreSQL. */
    public static boolean isShared(@Nullable String named) {
        return named != null && !named.startsWith("jdbc:sqlite:");
    }

    /** A failure in one line, without a password. */
    public static String reason(Throwable failure) {
        return Names.printable(Secrets.mask(
                String.valueOf(failure.getMessage()).lines().findFirst().orElse("")));
    }

    private static Properties properties(String... namesAndValues) {
        Properties properties = new Properties();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            properties.setProperty(namesAndValues[i], namesAndValues[i + 1]);
        }
        return properties;
    }
}
