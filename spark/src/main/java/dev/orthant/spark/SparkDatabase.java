package dev.orthant.spark;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.execution.Database;
import dev.orthant.sqlgen.execution.DatabaseTable;
import dev.orthant.sqlgen.execution.QueryWatchdog;
import dev.orthant.sqlgen.execution.ResultCollector;
import dev.orthant.sqlgen.execution.StatementTooLarge;
import dev.orthant.sqlgen.execution.Upload;
import dev.orthant.sqlgen.execution.ValueException;
import dev.orthant.sqlgen.translation.TableReference;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Printer;
import dev.orthant.sqlgen.tree.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A Spark session for one run. */
final class SparkDatabase implements Database {
    private static final Dialect DIALECT = Dialect.SPARK;

    private final SparkSession spark;
    private final QueryWatchdog watchdog;
    private final ArrayList<String> views = new ArrayList<>();

    SparkDatabase(SparkSession spark, QueryWatchdog watchdog) {
        this.spark = spark;
        this.watchdog = watchdog;
        if (!Boolean.parseBoolean(spark.conf().get("spark.sql.ansi.enabled"))) {
            throw ErrorCode.UNAVAILABLE.error(
                    "Spark would let integers wrap in this session.", "Set spark.sql.ansi.enabled to true.");
        }
    }

    @Override
    public boolean takesTables() {
        return true;
    }

    @Override
    public boolean load(Upload upload) {
        StructType schema = new StructType();
        for (Upload.Column column : upload.columns()) {
            schema = schema.add(column.name(), DataType.fromDDL(DIALECT.typeName(column.type())));
        }
        List<Row> rows = new ArrayList<>();
        for (int row : upload.cells().rows()) {
            rows.add(RowFactory.create(
                    upload.columns().map(column -> column.values().apply(row)).toJavaArray()));
        }
        spark.createDataFrame(rows, schema).createOrReplaceTempView(DIALECT.quote(upload.name()));
        views.add(upload.name());
        return true;
    }

    /** Spark resolves the views at once, so the dataset outlives them. */
    Dataset<Row> dataset(Statement statement) {
        return attempt(() -> {
            Printer.Bound bound = Printer.bound(statement, DIALECT);
            return spark.sql(
                    bound.sql(), bound.parameters().map(Expr.Value::value).toJavaArray());
        });
    }

    @Override
    public void select(Statement statement, boolean few, ResultCollector sink) {
        Dataset<Row> cells = dataset(statement);
        String tag = "orthant-" + UUID.randomUUID();
        spark.sparkContext().addJobTag(tag);
        watchdog.cancelBy(() -> spark.sparkContext().cancelJobsWithTag(tag));
        try {
            attempt(() -> {
                Dataset<Row> numbered = withDayNumbers(cells);
                Iterator<Row> rows = few ? numbered.collectAsList().iterator() : numbered.toLocalIterator();
                rows.forEachRemaining(row -> sink.add((column, type) -> value(row.get(column), type)));
                return sink;
            });
        } finally {
            watchdog.cancelBy(null);
            spark.sparkContext().removeJobTag(tag);
        }
    }

    /** Spark would hand a date over in the Julian calendar and the machine's zone. */
    private static Dataset<Row> withDayNumbers(Dataset<Row> cells) {
        StructField[] fields = cells.schema().fields();
        return cells.select(Arrays.stream(fields).map(SparkDatabase::dayNumber).toArray(Column[]::new));
    }

    private static Column dayNumber(StructField field) {
        Column column = functions.col(DIALECT.quote(field.name()));
        return field.dataType().typeName().equals("date") ? functions.unix_date(column) : column;
    }

    private static @Nullable Object value(@Nullable Object value, Type type) {
        if (!(value instanceof Number number) || type.kind() == Type.Kind.DECIMAL) {
            return value;
        }
        return switch (type.kind()) {
            case DATE -> LocalDate.ofEpochDay(number.longValue());
            case DOUBLE -> Double.valueOf(number.doubleValue());
            default -> Long.valueOf(number.longValue());
        };
    }

    /** Scala throws checked exceptions that it does not declare. */
    private <T> T attempt(Callable<T> work) {
        try {
            return work.call();
        } catch (StackOverflowError deep) {
            throw new StatementTooLarge("its planner has run out of stack.", deep);
        } catch (Exception error) {
            if (error instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            watchdog.check();
            if (error instanceof RuntimeException ours
                    && ours.getClass().getName().startsWith("dev.orthant.")) {
                throw ours;
            }
            for (Throwable cause = error; cause != null; cause = cause.getCause()) {
                if (hasState(cause, "22")) {
                    throw new ValueException(firstLine(cause), error);
                } else if (isAboutSize(cause)) {
                    throw new StatementTooLarge(firstLine(cause), error);
                }
            }
            throw ErrorCode.DATABASE_FAILED.error(error, "Spark cannot run this query: " + reason(error));
        }
    }

    private static boolean isAboutSize(Throwable error) {
        return error instanceof StackOverflowError
                || hasState(error, "54")
                || firstLine(error).startsWith("Max iterations");
    }

    private static boolean hasState(Throwable error, String stateClass) {
        return error instanceof SparkThrowable known
                && String.valueOf(known.getSqlState()).startsWith(stateClass);
    }

    /** The message's first line. If that ends in a colon, the cause's first line follows it. */
    private static String reason(Throwable error) {
        String line = firstLine(error).strip();
        Throwable cause = error.getCause();
        return line.endsWith(":") && cause != null ? line + " " + reason(cause) : line;
    }

    private static String firstLine(Throwable error) {
        return Spelling.escaped(
                String.valueOf(error.getMessage()).lines().findFirst().orElse(""));
    }

    @Override
    public TableReference describe(DatabaseTable.Request request) {
        return attempt(() -> SparkTables.describe(spark, request));
    }

    @Override
    public void close() {
        views.forEach(name -> spark.catalog().dropTempView(name));
    }
}
