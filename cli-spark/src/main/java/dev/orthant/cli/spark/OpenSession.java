package dev.orthant.cli.spark;

import dev.orthant.algebra.Query;
import dev.orthant.cli.CommandDatabase;
import dev.orthant.dsl.Loader;
import dev.orthant.spark.SparkEngine;
import dev.orthant.sqlgen.dialect.Dialect;
import java.nio.file.Path;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;

/** The command's own session, which ends with it. */
record OpenSession(SparkSession spark, SparkEngine engine) implements CommandDatabase {
    private static final String PARQUET = "parquet.";

    @Override
    public Dialect dialect() {
        return Dialect.SPARK;
    }

    @Override
    public Query table(Loader.Request request, Function<String, Path> paths) {
        String name = located(request.name(), paths);
        return request.dimensions()
                .map(dimensions -> engine.table(name, request.types(), dimensions))
                .orElseGet(() -> engine.table(name, request.types()));
    }

    /** A path is relative to the script, as in {@code load}, unless it names its file system. */
    private static String located(String name, Function<String, Path> paths) {
        if (!name.startsWith(PARQUET) || name.contains(":/")) {
            return name;
        }
        return PARQUET + paths.apply(name.substring(PARQUET.length())).toAbsolutePath();
    }

    @Override
    public void close() {
        spark.stop();
    }
}
