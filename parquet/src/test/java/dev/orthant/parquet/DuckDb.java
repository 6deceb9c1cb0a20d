package dev.orthant.parquet;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.value.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The peer that writes files for the tests, and says what they hold. */
public final class DuckDb {
    private static final Connection CONNECTION = connect();

    private DuckDb() {}

    private static Connection connect() {
        try {
            Connection connection = DriverManager.getConnection("jdbc:duckdb:");
            try (Statement statement = connection.createStatement()) {
                statement.execute("SET threads = 1; SET autoinstall_known_extensions = false; SET TimeZone = 'UTC'");
            }
            return connection;
        } catch (SQLException error) {
            throw new IllegalStateException(error);
        }
    }

    public static String quoted(Path file) {
        return "'" + file.toString().replace("'", "''") + "'";
    }

    /** Writes the rows of a query, with options such as {@code COMPRESSION zstd}. */
    public static Path write(Path file, String query, String... options) {
        try (Statement statement = CONNECTION.createStatement()) {
            Files.createDirectories(file.getParent());
            statement.execute("COPY (" + query + ") TO " + quoted(file) + " (FORMAT parquet"
                    + Stream.of(options).map(", "::concat).collect(Collectors.joining()) + ")");
            return file;
        } catch (SQLException | IOException error) {
            throw new IllegalStateException(error);
        }
    }

    /** The rows of a query, in the form in which a cube holds values. */
    public static List<List<Object>> rows(String query) {
        try (Statement statement = CONNECTION.createStatement();
                ResultSet results = statement.executeQuery(query)) {
            List<String> types = new ArrayList<>();
            for (int column = 1; column <= results.getMetaData().getColumnCount(); column++) {
                types.add(results.getMetaData().getColumnTypeName(column));
            }
            List<List<Object>> rows = new ArrayList<>();
            while (results.next()) {
                List<Object> row = new ArrayList<>();
                for (String type : types) {
                    int column = row.size() + 1;
                    row.add(Values.fromJava(
                            switch (type) {
                                case "DATE" -> results.getObject(column, LocalDate.class);
                                case "TIMESTAMP" -> results.getObject(column, LocalDateTime.class);
                                default -> results.getObject(column);
                            }));
                }
                rows.add(row);
            }
            return rows;
        } catch (SQLException error) {
            throw new IllegalStateException(error);
        }
    }

    /** The members of each cell, in the same form. */
    public static List<List<Object>> members(Cube cube) {
        int dimensions = cube.schema().dimensions().size();
        return cube.cells().stream()
                .map(Cell::values)
                .<List<Object>>map(values -> new ArrayList<>(values.subList(dimensions, values.size())))
                .toList();
    }
}
