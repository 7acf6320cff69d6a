package io.github.camelserial.signs.history;

import io.github.camelserial.common.api.Internal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. A user's text is always a parameter. */
@Internal
public record Sql(Connection connection) {

    /** Reads the present row. */
    @Internal
    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    public <T> List<T> query(String query, Row<T> reader, Object... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            bind(statement, Arrays.asList(parameters));
            List<T> rows = new ArrayList<>();
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    rows.add(reader.read(row));
                }
            }
            return rows;
        }
    }

    public void update(String update, Object... parameters) throws SQLException {
        updateEach(update, List.of(Arrays.asList(parameters)));
    }

    public void updateEach(String update, List<? extends List<? extends @Nullable Object>> parameters)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(update)) {
            for (List<? extends @Nullable Object> each : parameters) {
                bind(statement, each);
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }

    /** Streams a table's rows into the table of the same name and columns. Returns their number. */
    long copyTable(String table, Sql target) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("select * from " + table);
                ResultSet row = statement.executeQuery()) {
            int columns = row.getMetaData().getColumnCount();
            String insert = "insert into " + table + " values (?" + ", ?".repeat(columns - 1) + ")";
            List<List<@Nullable Object>> batch = new ArrayList<>();
            long count = 0;
            while (row.next()) {
                List<@Nullable Object> values = new ArrayList<>();
                for (int column = 1; column <= columns; column++) {
                    values.add(row.getObject(column));
                }
                batch.add(values);
                if (++count % 10_000 == 0) {
                    target.updateEach(insert, batch);
                    batch.clear();
                }
            }
            target.updateEach(insert, batch);
            return count;
        }
    }

    private static void bind(PreparedStatement statement, List<? extends @Nullable Object> parameters)
            throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(i + 1, parameters.get(i));
        }
    }
}
