package io.github.camelserial.signs.history;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. A user's text is always a parameter. */
record Sql(Connection connection) {

    /** Reads the present row. */
    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    <T> List<T> query(String query, Row<T> reader, Object... parameters) throws SQLException {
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

    void update(String update, Object... parameters) throws SQLException {
        updateEach(update, List.of(Arrays.asList(parameters)));
    }

    void updateEach(String update, List<? extends List<? extends @Nullable Object>> parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(update)) {
            for (List<? extends @Nullable Object> each : parameters) {
                bind(statement, each);
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }

    private static void bind(PreparedStatement statement, List<? extends @Nullable Object> parameters)
            throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(i + 1, parameters.get(i));
        }
    }
}
