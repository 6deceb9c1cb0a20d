package dev.orthant.cli;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Loader.Request;
import dev.orthant.io.Format;
import dev.orthant.io.View;
import dev.orthant.io.read.FileLoad;
import dev.orthant.sqlgen.dialect.Dialect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a Parquet file into memory, in the order of its rows, by way of the bundled DuckDB. */
final class Parquet {
    private static final Type WIDE_INTEGER = Type.decimal(Type.MAX_PRECISION, 0);

    /** A column of the file, and the SQL that gives its values as that type. */
    private record Field(String name, Type type, String sql) {}

    private Parquet() {}

    static boolean isNamed(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".parquet");
    }

    static Query load(Path file, Request request) {
        if (!request.options().isEmpty()) {
            throw ErrorCode.INVALID_OPTION.error("A Parquet file says how it is read, so it takes no options.");
        } else if (!Files.isRegularFile(file)) {
            throw ErrorCode.FILE_NOT_FOUND.error("There is no file " + Spelling.literal(request.name()) + ".");
        }
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("jdbc_stream_results", "true");
        // DuckDB reads a path as a pattern, so each wildcard is escaped with square brackets.
        String pattern = file.toAbsolutePath().toString().replaceAll("[*?\\[]", "[$0]");
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:", settings)) {
            Cube cells = read(connection, pattern, fields(connection, pattern, request.types()));
            return declared(FileLoad.query(cells, request.name()), request);
        } catch (SQLException error) {
            String reason =
                    String.valueOf(error.getMessage()).lines().findFirst().orElse("");
            throw ErrorCode.MALFORMED_FILE.error(
                    error, Spelling.literal(request.name()) + " cannot be read as Parquet. " + reason);
        }
    }

    private static PreparedStatement select(Connection connection, String columns, String pattern) throws SQLException {
        return connection.prepareStatement("SELECT " + columns + " FROM read_parquet('" + pattern.replace("'", "''")
                + "', hive_partitioning = false)");
    }

    private static List<Field> fields(Connection connection, String pattern, Map<String, Type> declared)
            throws SQLException {
        try (PreparedStatement statement = select(connection, "*", pattern)) {
            ResultSetMetaData columns = statement.getMetaData();
            List<Field> fields = new ArrayList<>();
            for (int index = 1; index <= columns.getColumnCount(); index++) {
                String name = columns.getColumnLabel(index);
                Optional<Type> type = Names.match(name, declared.keySet()).map(declared::get);
                fields.add(field(name, columns, index, type.equals(Optional.of(Type.TEXT))));
            }
            return fields;
        }
    }

    private static Field field(String name, ResultSetMetaData columns, int index, boolean asText) throws SQLException {
        String column = Dialect.DUCKDB.quote(name);
        String kind = columns.getColumnTypeName(index);
        return switch (kind.replaceFirst("\\([^)]*\\)$", "")) {
            case "BOOLEAN" -> new Field(name, Type.BOOLEAN, column);
            case "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINTEGER" ->
                new Field(name, Type.INTEGER, column + "::BIGINT");
            case "UBIGINT", "HUGEINT" -> new Field(name, WIDE_INTEGER, column + "::DECIMAL(38, 0)");
            case "DECIMAL" ->
                new Field(name, Type.decimal(columns.getPrecision(index), columns.getScale(index)), column);
            case "FLOAT", "DOUBLE" -> new Field(name, Type.DOUBLE, column);
            case "DATE" -> new Field(name, Type.DATE, column);
            case "TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS" ->
                new Field(name, Type.TIMESTAMP, column + "::TIMESTAMP");
            // As the time in UTC, whatever the zone of this machine.
            case "TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ" ->
                new Field(name, Type.TIMESTAMP, "make_timestamp(epoch_us(" + column + "))");
            case "VARCHAR", "UUID", "JSON", "ENUM", "TIME", "\"NULL\"" ->
                new Field(name, Type.TEXT, column + "::VARCHAR");
            default -> {
                if (!asText) {
                    throw ErrorCode.INVALID_VALUE.about(
                            name,
                            "The column " + Spelling.quoted(name) + " is " + kind + ", which a cube cannot hold.",
                            "To read it as text, declare (" + Spelling.name(name) + " text).");
                }
                yield new Field(name, Type.TEXT, column + "::VARCHAR");
            }
        };
    }

    private static Cube read(Connection connection, String pattern, List<Field> fields) throws SQLException {
        CubeBuilder builder = Cube.builder()
                .members(fields.stream()
                        .map(field -> Columns.column(field.name(), field.type()))
                        .toArray(Column<?>[]::new));
        String columns = fields.stream().map(Field::sql).collect(Collectors.joining(", "));
        try (PreparedStatement statement = select(connection, columns, pattern);
                ResultSet rows = statement.executeQuery()) {
            @Nullable Object[] values = new Object[fields.size()];
            while (rows.next()) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                for (int index = 0; index < values.length; index++) {
                    values[index] = switch (fields.get(index).type().kind()) {
                        case DATE -> rows.getObject(index + 1, LocalDate.class);
                        case TIMESTAMP -> rows.getObject(index + 1, LocalDateTime.class);
                        default -> rows.getObject(index + 1);
                    };
                }
                builder.add(values);
            }
        }
        return builder.build();
    }

    private static Query declared(Query facts, Request request) {
        Query query = facts;
        for (Map.Entry<String, Type> type : request.types().entrySet()) {
            query = query.derive(
                    Columns.column(type.getKey()).cast(type.getValue()).as(type.getKey()));
        }
        return request.dimensions()
                .map(names -> names.stream().map(Columns::column).toArray(Column<?>[]::new))
                .map(query::dimensions)
                .orElse(query);
    }

    /** A line for each column, as for any other file. */
    static String describe(String file, Query facts) {
        CubeBuilder lines = Cube.builder()
                .dimensions(Columns.integer("#"))
                .members(
                        Columns.text("column"),
                        Columns.text("type"),
                        Columns.integer("nulls"),
                        Columns.integer("distinct"),
                        Columns.text("least"),
                        Columns.text("greatest"));
        Cube cube = facts.run();
        List<String> members = cube.schema().members();
        for (String name : members) {
            Column<Object> column = Columns.column(name);
            Query summary = cube.query()
                    .by()
                    .aggregate(
                            Aggregates.count().where(column.isNull()).as("nulls"),
                            Aggregates.countDistinct(column).as("distinct"),
                            Aggregates.min(column).cast(Type.TEXT).as("least"),
                            Aggregates.max(column).cast(Type.TEXT).as("greatest"));
            List<@Nullable Object> found = summary.run().cells().get(0).values();
            String type = cube.schema().type(name).toString();
            lines.add(members.indexOf(name) + 1, name, type, found.get(0), found.get(1), found.get(2), found.get(3));
        }
        return Spelling.escaped(file) + ": Parquet, " + Spelling.count(cube.size(), "row") + "\n\n"
                + View.of(lines.build().cells())
                        .maxRows(Math.max(1, members.size()))
                        .text(Format.TABLE);
    }
}
