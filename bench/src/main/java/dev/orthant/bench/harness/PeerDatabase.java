package dev.orthant.bench.harness;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/** A connection to a database that Orthant is compared with, and the datasets loaded into it. */
public final class PeerDatabase implements AutoCloseable {
    private final Connection connection;
    private final Set<String> loaded = new HashSet<>();

    public PeerDatabase(Connection connection) {
        this.connection = connection;
    }

    public static PeerDatabase duckdb() throws SQLException {
        PeerDatabase database = new PeerDatabase(DriverManager.getConnection("jdbc:duckdb:"));
        // Cubes have no order, so DuckDB need keep none either.
        database.execute("SET threads = " + Stopwatch.THREADS + "; SET preserve_insertion_order = false");
        return database;
    }

    public Connection connection() {
        return connection;
    }

    public void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Builds the whole result of a query, as the table {@code result}. */
    public void store(String query) throws SQLException {
        execute("CREATE OR REPLACE TEMPORARY TABLE result AS " + query);
    }

    public List<List<@Nullable Object>> rows(String query) throws SQLException {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet results = statement.executeQuery(query)) {
            int width = results.getMetaData().getColumnCount();
            while (results.next()) {
                List<@Nullable Object> row = new ArrayList<>(width);
                for (int column = 1; column <= width; column++) {
                    row.add(results.getObject(column));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    /** Loads a dataset without nulls into PostgreSQL. */
    public void copy(Dataset dataset) throws SQLException, IOException {
        execute("CREATE TABLE " + dataset.name() + " (" + list(dataset, field -> field.name() + " " + field.sqlType())
                + ")");
        String lines = dataset.rows()
                .get()
                .map(row -> Stream.of(row).map(String::valueOf).collect(Collectors.joining("\t", "", "\n")))
                .collect(Collectors.joining());
        connection
                .unwrap(PGConnection.class)
                .getCopyAPI()
                .copyIn("COPY " + dataset.name() + " FROM STDIN", new StringReader(lines));
        execute("VACUUM ANALYZE " + dataset.name());
    }

    /** Loads a dataset into DuckDB, once. */
    public void load(Dataset dataset) throws SQLException {
        if (!loaded.add(dataset.name())) {
            return;
        }
        execute("CREATE TABLE staged (" + list(dataset, field -> field.name() + " " + stagedType(field.sqlType()))
                + ")");
        try (DuckDBAppender appender = connection.unwrap(DuckDBConnection.class).createAppender("main", "staged")) {
            for (Iterator<@Nullable Object[]> rows = dataset.rows().get().iterator(); rows.hasNext(); ) {
                appender.beginRow();
                for (Object value : rows.next()) {
                    append(appender, value);
                }
                appender.endRow();
            }
        }
        for (Dataset.Field field : dataset.fields()) {
            if (field.sqlType().equals("ENUM")) {
                String name = field.name();
                execute("CREATE TYPE " + type(dataset, field) + " AS ENUM (SELECT DISTINCT " + name
                        + " FROM staged WHERE " + name + " IS NOT NULL ORDER BY 1)");
            }
        }
        String casts = list(dataset, field -> field.name() + "::" + type(dataset, field) + " AS " + field.name());
        execute("CREATE TABLE " + dataset.name() + " AS SELECT " + casts + " FROM staged; DROP TABLE staged; ANALYZE");
    }

    private static String type(Dataset dataset, Dataset.Field field) {
        return field.sqlType().equals("ENUM") ? dataset.name() + "_" + field.name() : field.sqlType();
    }

    private static String stagedType(String type) {
        return type.equals("ENUM") ? "TEXT" : type.contains("INT") ? "BIGINT" : type;
    }

    private static String list(Dataset dataset, Function<Dataset.Field, String> item) {
        return dataset.fields().stream().map(item).collect(Collectors.joining(", "));
    }

    private static void append(DuckDBAppender appender, @Nullable Object value) throws SQLException {
        if (value == null) {
            appender.appendNull();
        } else if (value instanceof BigDecimal decimal) {
            appender.append(decimal);
        } else if (value instanceof Number number) {
            appender.append(number.longValue());
        } else if (value instanceof LocalDate date) {
            appender.append(date);
        } else {
            appender.append((String) value);
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
