package dev.orthant.bench.race;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import dev.orthant.bench.harness.PeerDatabase;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Output;
import dev.orthant.dsl.Script;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.execution.CheckQuery;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.duckdb.DuckDBChunkedResult;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBPreparedStatement;
import org.duckdb.DuckDBReadableVector;
import org.jspecify.annotations.Nullable;

/** DuckDB's side of a race: a database of its own, with the tables of some contests. */
public final class DuckDbSide implements AutoCloseable {
    private static final int TIMEOUT_SECONDS = 10;

    private final PeerDatabase database = PeerDatabase.duckdb();
    private final JdbcEngine engine = Jdbc.engine(database.connection());

    /**
     * A statement, and the schema of the cube that its rows stand for.
     *
     * @param checks the statements for the constraints that every engine checks, and the printed SQL leaves out
     */
    public record PeerQuery(String sql, Schema schema, List<String> checks) {}

    /** Loads every column that these contests read. */
    public DuckDbSide(List<Contest> contests) throws SQLException {
        Map<String, GeneratedTable> tables = new LinkedHashMap<>();
        contests.forEach(
                contest -> contest.tables().forEach(table -> tables.merge(table.name(), table, GeneratedTable::with)));
        for (GeneratedTable table : tables.values()) {
            DuckDbLoader.load(table, database);
        }
    }

    public PeerDatabase database() {
        return database;
    }

    /** What to run for a contest. It is empty if some step has no SQL. */
    public Optional<PeerQuery> translate(Contest contest) {
        Host host = Host.create();
        for (GeneratedTable table : contest.tables()) {
            List<String> dimensions =
                    table.dimensions().stream().map(GeneratedColumn::name).toList();
            Query whole = dimensions.isEmpty()
                    ? engine.table(table.name())
                    : engine.table(table.name(), Map.of(), dimensions);
            Member[] members = table.members().stream()
                    .map(column -> Columns.column(column.name()))
                    .toArray(Member[]::new);
            host = host.withCube(table.name(), whole.select(members));
        }
        Output output = Script.parse(contest.script()).check(host).get(0);
        return contest.sql()
                .map(sql -> new PeerQuery(sql, output.schema(), List.of()))
                .or(() -> generated(output));
    }

    private Optional<PeerQuery> generated(Output output) {
        Query query = output.report().map(Internals.API::reportQuery).orElseGet(output::query);
        Pipeline steps = Internals.API.pipeline(query);
        try {
            String sql = output.report()
                    .map(report -> Sql.of(report, engine.dialect()))
                    .orElseGet(() -> Sql.of(query, engine.dialect()));
            List<String> checks = CheckQuery.of(Internals.API.plan(query))
                    .map(check -> Sql.of(
                            Internals.API.query(steps.withPlan(check.evidence().plan())), engine.dialect()))
                    .asJava();
            return Optional.of(new PeerQuery(sql, output.schema(), checks));
        } catch (QueryException noSql) {
            return Optional.empty();
        }
    }

    /** Runs the checks, stores the whole result, and gives the milliseconds that it took. Dropping the last result does not count. */
    public double time(PeerQuery query) throws Exception {
        database.execute("DROP TABLE IF EXISTS result");
        try (Statement statement = database.connection().createStatement()) {
            statement.setQueryTimeout(TIMEOUT_SECONDS);
            return Stopwatch.once(() -> {
                for (String check : query.checks) {
                    statement.execute(check);
                }
                statement.execute("CREATE TEMPORARY TABLE result AS\n" + query.sql);
            });
        }
    }

    /** The digest of the result that was stored last, which must be this query's. */
    public ResultDigest digest(PeerQuery query) throws SQLException {
        List<String> stored = database.rows("DESCRIBE result").stream()
                .map(row -> String.valueOf(row.get(0)))
                .toList();
        List<String> columns = ResultDigest.comparedColumns(query.schema);
        List<Type> types = columns.stream().map(query.schema::type).toList();
        List<String> fetched = new ArrayList<>();
        int[] flags = new int[columns.size()];
        columns.forEach(column -> fetched.add(fetch(column, query.schema.type(column))));
        for (int index = 0; index < flags.length; index++) {
            String flag = columns.get(index) + "_is_all";
            flags[index] = stored.contains(flag) ? fetched.size() : -1;
            if (flags[index] >= 0) {
                fetched.add(fetch(flag, Type.INTEGER));
            }
        }
        DigestBuilder digest = new DigestBuilder(columns);
        String sql = "SELECT " + String.join(", ", fetched) + " FROM result";
        try (PreparedStatement statement = database.connection().prepareStatement(sql);
                DuckDBChunkedResult chunks =
                        statement.unwrap(DuckDBPreparedStatement.class).query()) {
            while (chunks.nextChunk()) {
                DuckDBDataChunkReader chunk = chunks.chunk();
                int count = (int) chunk.rowCount();
                for (int column = 0; column < flags.length; column++) {
                    DuckDBReadableVector totals = flags[column] < 0 ? null : chunk.vector(flags[column]);
                    add(digest, column, types.get(column), chunk.vector(column), totals, count);
                }
                digest.endBatch(count);
            }
        }
        return digest.build();
    }

    /** The column in the form that {@link DigestBuilder} takes. */
    private static String fetch(String column, Type type) {
        String form = switch (type.kind()) {
            case BOOLEAN, INTEGER, NULL -> "%s::BIGINT";
            case DECIMAL -> "%s::DECIMAL(38, " + type.scale() + ")";
            case DOUBLE -> "%s::DOUBLE";
            case TEXT -> "%s::VARCHAR";
            case DATE -> "(%s::DATE - DATE '1970-01-01')::BIGINT";
            case TIMESTAMP -> "epoch_us(%s)";
        };
        return form.replace("%s", '"' + column + '"');
    }

    private static void add(
            DigestBuilder digest,
            int column,
            Type type,
            DuckDBReadableVector values,
            @Nullable DuckDBReadableVector totals,
            int count) {
        for (int place = 0; place < count; place++) {
            if (values.isNull(place)) {
                digest.addMissing(column, place, totals != null && totals.getLong(place) == 1);
            } else {
                switch (type.kind()) {
                    case BOOLEAN, INTEGER, DATE, TIMESTAMP, NULL ->
                        digest.addLong(column, place, values.getLong(place));
                    case DOUBLE -> digest.addDouble(column, place, values.getDouble(place));
                    case DECIMAL -> digest.addObject(column, place, values.getBigDecimal(place));
                    case TEXT -> digest.addObject(column, place, values.getString(place));
                }
            }
        }
    }

    @Override
    public void close() throws SQLException {
        database.close();
    }
}
