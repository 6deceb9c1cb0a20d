package dev.orthant.spark;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.execution.SqlRunner;
import dev.orthant.sqlgen.translation.StatementOutput;
import io.vavr.collection.Seq;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs queries on the caller's Spark session, which must be in ANSI mode, as it is by default. Cubes and files become
 * temporary views for the length of a run. Interrupting the thread cancels its jobs.
 *
 * <pre>{@code
 * SparkEngine engine = SparkEngine.on(spark);
 * Query totals = engine.parquet("sales").by(rollup(region)).aggregate(sum(amount).as(total));
 * engine.dataset(totals).write().parquet("totals");
 * }</pre>
 */
public final class SparkEngine implements Engine {
    private final SparkSession spark;
    private final SqlRunner runner;

    private SparkEngine(SparkSession spark, @Nullable Duration timeout) {
        this.spark = spark;
        this.runner = new SqlRunner(Dialect.SPARK, spark, timeout, watchdog -> new SparkDatabase(spark, watchdog));
    }

    public static SparkEngine on(SparkSession spark) {
        return new SparkEngine(spark, null);
    }

    /** An engine on the same session, on which a query that takes longer is a {@link LimitException}. */
    public SparkEngine withTimeout(Duration timeout) {
        return new SparkEngine(spark, timeout);
    }

    /** The raw facts of a table or a view of the session. */
    public Query table(String name) {
        return table(name, Map.of());
    }

    /** Raw facts, with some columns cast to these types. */
    public Query table(String name, Map<String, Type> types) {
        return runner.table(name, types, Optional.empty());
    }

    /** A cube with these dimensions. The table is trusted to have one row at each position. */
    public Query table(String name, Map<String, Type> types, List<String> dimensions) {
        return runner.table(name, types, Optional.of(dimensions));
    }

    /** The raw facts of a Parquet file or folder, which Spark reads in place. */
    public Query parquet(String path) {
        return table(SparkTables.PARQUET + path);
    }

    @Override
    public Cube run(Query query) {
        return runner.run(query);
    }

    /**
     * The cells, not yet computed. The query's checks are run now. A dimension {@code d} that may be ALL is null there,
     * and a column {@code d_is_all} after the members is 1.
     *
     * @throws QueryException if some step would have to run in memory
     */
    public Dataset<Row> dataset(Query query) {
        StatementOutput output = StatementOutput.of(query, query.schema(), io.vavr.collection.List.empty());
        Dataset<Row> cells =
                runner.deferred(output, (database, statement) -> ((SparkDatabase) database).dataset(statement));
        Seq<String> names = output.columns();
        for (String dimension : output.flagged()) {
            names = names.append(Names.fresh(dimension + "_is_all", names::contains));
        }
        return names.isEmpty() ? cells : cells.toDF(names.toJavaArray(String[]::new));
    }

    @Override
    public String explain(Query query) {
        return runner.explain(query);
    }
}
