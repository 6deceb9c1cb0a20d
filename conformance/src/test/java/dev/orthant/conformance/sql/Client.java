package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Values;
import dev.orthant.sqlgen.Sql;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Does what a user does with printed SQL: makes a plain table for each file, and runs the text unchanged. It shares no
 * code with the engine's loader or reader.
 */
final class Client implements Engine {
    private static final Pattern NUMBERS_ROWS = Pattern.compile("ROW_NUMBER\\(\\)\\s+OVER \\(ORDER BY");

    private final Server server;
    private final Connection connection;

    /** What each table holds now. Some databases ignore the case of a table's name. */
    private final Map<String, Source> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Client(Server server) {
        this.server = server;
        this.connection = server.connect();
    }

    @Override
    public Cube run(Query asked) {
        // The places of an order that depends on the data are asked for as ordinary members.
        Plan placed = Internals.API.written(asked);
        Query given = placed.heading().schema().equals(asked.schema())
                ? asked
                : Internals.API.query(Internals.API.pipeline(asked).withPlan(placed));
        // A table has no order of its own, so where the numbers of raw facts may show, they are written in.
        Query query = NUMBERS_ROWS.matcher(Sql.of(given, server.dialect)).find() ? nameless(given) : given;
        String sql = Sql.of(query, server.dialect);
        List<Source> sources = Plans.nodes(Internals.API.pipeline(query).plan())
                .toJavaStream()
                .filter(Scan.class::isInstance)
                .map(scan -> ((Scan) scan).source())
                .filter(source -> !Set.of("values", "cube").contains(source.name()))
                .filter(source -> !source.heading().columns().isEmpty())
                .distinct()
                .toList();
        try (Statement statement = connection.createStatement()) {
            for (Source source : sources) {
                if (!source.equals(tables.remove(source.name()))) {
                    create(source);
                }
                tables.put(source.name(), source);
            }
            statement.setQueryTimeout(120);
            try (ResultSet rows = statement.executeQuery(sql)) {
                return Internals.API.cube(asked, read(rows, query.schema()));
            }
        } catch (SQLException error) {
            throw new IllegalStateException(error.getMessage() + "\n" + sql, error);
        }
    }

    private static Query nameless(Query query) {
        Pipeline pipeline = Internals.API.pipeline(query);
        IdentityHashMap<Plan, Plan> rebuilt = new IdentityHashMap<>();
        for (Plan node : Plans.nodes(pipeline.plan())) {
            rebuilt.put(
                    node,
                    node instanceof Scan scan
                            ? Scan.of(new MemorySource(
                                    "values", scan.heading(), scan.source().read(scan.columns(), Expressions.TRUE)))
                            : node.withInputs(node.inputs().map(rebuilt::get)));
        }
        return Internals.API.query(new Pipeline(
                pipeline.previous(), pipeline.step(), pipeline.bound().withPlan(rebuilt.get(pipeline.plan()))));
    }

    private void create(Source source) throws SQLException {
        Heading heading = source.heading();
        Table cells = source.read(heading.names(), Expressions.TRUE);
        List<String> columns = new ArrayList<>();
        List<java.util.function.IntFunction<Object>> values = new ArrayList<>();
        for (Attribute column : heading.columns()) {
            Vector vector = cells.column(column.name());
            columns.add(server.dialect.quote(column.name()) + " " + typeOf(column.type()));
            values.add(row -> vector.get(row) == All.ALL ? null : vector.get(row));
            if (column.totals() == Totals.SOMETIMES) {
                columns.add(server.dialect.quote(column.name() + "_is_all") + " INTEGER");
                values.add(row -> vector.get(row) == All.ALL ? 1 : 0);
            }
        }
        String table = server.dialect.quote(source.name());
        Server.execute(
                connection,
                "DROP TABLE IF EXISTS " + table,
                "CREATE TABLE " + table + " (" + String.join(", ", columns) + ")");
        int[] rows = cells.rows();
        for (int start = 0; start < rows.length; start += 500) {
            String some = Arrays.stream(rows, start, Math.min(rows.length, start + 500))
                    .mapToObj(row -> values.stream()
                            .map(value -> value.apply(row) == null ? "NULL" : server.dialect.literal(value.apply(row)))
                            .collect(Collectors.joining(", ", "(", ")")))
                    .collect(Collectors.joining(", "));
            Server.execute(connection, "INSERT INTO " + table + " VALUES " + some);
        }
    }

    /** Texts get the database's default collation. */
    private String typeOf(Type type) {
        return type.equals(Type.TEXT) && server == Server.MARIADB
                ? "TEXT CHARACTER SET utf8mb4"
                : server.dialect.columnType(type);
    }

    private Table read(ResultSet rows, Schema schema) throws SQLException {
        List<String> labels = new ArrayList<>();
        for (int index = 1; index <= rows.getMetaData().getColumnCount(); index++) {
            labels.add(rows.getMetaData().getColumnLabel(index));
        }
        List<VectorBuilder> builders =
                schema.types().stream().map(VectorBuilder::new).toList();
        int size = 0;
        for (; rows.next(); size++) {
            for (int index = 0; index < builders.size(); index++) {
                int flag = labels.lastIndexOf(schema.columns().get(index) + "_is_all");
                Object value = value(rows, index + 1, schema.types().get(index));
                boolean all = flag >= builders.size() && rows.getInt(flag + 1) == 1;
                assertThat(all && value != null)
                        .as("a value where the dimension is ALL")
                        .isFalse();
                builders.get(index).add(all ? All.ALL : value);
            }
        }
        Map<String, Vector> columns = new HashMap<>();
        for (int index = 0; index < builders.size(); index++) {
            columns.put(schema.columns().get(index), builders.get(index).build());
        }
        return Table.of(size, columns);
    }

    private @Nullable Object value(ResultSet rows, int column, Type type) throws SQLException {
        if (rows.getObject(column) == null) {
            return null;
        }
        return switch (type.kind()) {
            case BOOLEAN -> Boolean.valueOf(rows.getBoolean(column));
            case DOUBLE -> Values.finite(rows.getDouble(column));
            case DECIMAL ->
                Casts.assign(
                        server == Server.SQLITE
                                ? Numbers.exact(Values.fromJava(rows.getObject(column)))
                                : rows.getBigDecimal(column).stripTrailingZeros(),
                        type);
            case TIMESTAMP ->
                server == Server.SQLITE
                        ? Casts.cast(rows.getString(column), type)
                        : rows.getObject(column, LocalDateTime.class);
            default -> Casts.cast(rows.getString(column), type);
        };
    }
}
