package dev.orthant.sqlgen.jdbc;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.execution.Database;
import dev.orthant.sqlgen.execution.DatabaseTable;
import dev.orthant.sqlgen.execution.QueryWatchdog;
import dev.orthant.sqlgen.execution.ResultCollector;
import dev.orthant.sqlgen.execution.StatementTooLarge;
import dev.orthant.sqlgen.execution.Upload;
import dev.orthant.sqlgen.execution.ValueException;
import dev.orthant.sqlgen.translation.TableReference;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Printer;
import dev.orthant.sqlgen.tree.Statement;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A connection for one run. It works in a transaction of its own, or behind a savepoint in the caller's, and rolls
 * that back: so neither a temporary table nor a failed statement leaves a trace.
 */
public final class JdbcSession implements Database {
    private static final int ROWS_PER_FETCH = 10_000;
    /** SQL states for a read-only transaction and for a missing privilege. */
    private static final Set<String> REFUSALS = HashSet.of("25006", "42501", "42000", "90096", "90097");

    final Connection connection;
    final Dialect dialect;
    private final Connections connections;
    private final QueryWatchdog watch;
    final ArrayList<String> temporaries = new ArrayList<>();
    private boolean ownTransaction;
    private @Nullable Savepoint savepoint;

    private JdbcSession(Connections connections, Dialect dialect, QueryWatchdog watch) {
        this.connections = connections;
        this.dialect = dialect;
        this.watch = watch;
        watch.check();
        this.connection = connections.take(watch::check);
    }

    public static JdbcSession open(Connections connections, Dialect dialect, QueryWatchdog watch) {
        JdbcSession session = new JdbcSession(connections, dialect, watch);
        try {
            session.begin();
            return session;
        } catch (SQLException error) {
            try (session) {
                throw session.failure(error);
            }
        }
    }

    private void begin() throws SQLException {
        if (connection.getAutoCommit()) {
            connection.setAutoCommit(false);
            ownTransaction = true;
        } else if (connection.getMetaData().supportsSavepoints()) {
            savepoint = connection.setSavepoint();
        }
    }

    @Override
    public boolean takesTables() {
        try {
            return (ownTransaction || dialect.has(Feature.TEMPORARY_TABLES_IN_TRANSACTIONS))
                    && (dialect.has(Feature.TEMPORARY_TABLES_WHEN_READ_ONLY) || !connection.isReadOnly());
        } catch (SQLException error) {
            throw failure(error);
        }
    }

    @Override
    public boolean load(Upload upload) {
        TemporaryTableLoader loader = new TemporaryTableLoader(this, upload, watch);
        try {
            loader.create();
        } catch (SQLException error) {
            if (isRefusal(error) || dialect.isAboutSize(error)) {
                return false;
            }
            throw failure(error);
        }
        temporaries.add(upload.name());
        try {
            loader.fill();
            return true;
        } catch (SQLException error) {
            if (dialect.isAboutSize(error)) {
                return false;
            }
            throw failure(error);
        }
    }

    static boolean isRefusal(SQLException error) {
        return REFUSALS.contains(String.valueOf(error.getSQLState()))
                || String.valueOf(error.getMessage()).contains("readonly");
    }

    @Override
    public void select(Statement statement, boolean few, ResultCollector sink) {
        try {
            execute(Construct.SET_FOR_QUERY);
            boolean stages = dialect.spelling(Construct.CREATE_TEMPORARY_FROM) != null && takesTables();
            Statement last = stages ? new Staging(this).staged(statement) : statement;
            query(
                    Printer.bound(last, dialect),
                    few && !dialect.has(Feature.FAST_CURSORS) ? 0 : ROWS_PER_FETCH,
                    rows -> {
                        ResultCollector.Row row = (column, type) -> read(rows, column + 1, type);
                        for (long count = 0; rows.next(); count++) {
                            if (count % ROWS_PER_FETCH == 0) {
                                watch.check();
                            }
                            sink.add(row);
                        }
                        return sink;
                    });
        } catch (SQLException error) {
            boolean aborted = isAborted();
            if (aborted) {
                // The caller's rollback drops them.
                temporaries.clear();
            }
            watch.check();
            if (aborted) {
                throw ErrorCode.DATABASE_FAILED.error(
                        error,
                        dialect.name() + " cannot run this query: " + Login.withoutSecrets(error, List.empty())
                                + " It has no savepoints, so the transaction must be rolled back.");
            }
            if (dialect.isAboutSize(error)) {
                throw new StatementTooLarge(Login.withoutSecrets(error, List.empty()), error);
            }
            throw dialect.isAboutValue(error)
                    ? new ValueException(Login.withoutSecrets(error, List.empty()), error)
                    : failure(error);
        }
    }

    /** Whether a failed statement has taken the caller's transaction with it. */
    private boolean isAborted() {
        if (ownTransaction || savepoint != null) {
            return false;
        }
        try (java.sql.Statement statement = connection.createStatement()) {
            return !statement.execute("SELECT 1");
        } catch (SQLException refused) {
            return true;
        }
    }

    private @Nullable Object read(ResultSet rows, int column, Type type) {
        try {
            return JdbcValues.read(rows, column, type, dialect);
        } catch (SQLException | java.time.DateTimeException error) {
            throw new ValueException(Login.withoutSecrets(error, List.empty()), error);
        }
    }

    /** What is made of the rows of a query. */
    interface Reader<T> {
        T read(ResultSet rows) throws SQLException;
    }

    <T> T query(String sql, Reader<T> reader) throws SQLException {
        return query(new Printer.Bound(sql, List.empty()), 0, reader);
    }

    private <T> T query(Printer.Bound bound, int fetchSize, Reader<T> reader) throws SQLException {
        return run(bound, statement -> {
            statement.setFetchSize(fetchSize);
            try (ResultSet rows = statement.executeQuery()) {
                return reader.read(rows);
            }
        });
    }

    /** What is done with a statement whose values are bound. */
    interface Work<T> {
        T on(PreparedStatement statement) throws SQLException;
    }

    /** Does work that the watch may cancel. */
    <T> T run(Printer.Bound bound, Work<T> work) throws SQLException {
        watch.check();
        try (PreparedStatement statement = connection.prepareStatement(bound.sql())) {
            int index = 1;
            for (Expr.Value value : bound.parameters()) {
                JdbcValues.bind(statement, index++, value.value(), value.type(), dialect);
            }
            watch.cancelBy(() -> cancel(statement));
            try {
                return work.on(statement);
            } finally {
                watch.cancelBy(null);
            }
        }
    }

    private static void cancel(PreparedStatement statement) {
        try {
            statement.cancel();
        } catch (SQLException ignored) {
            // The watch tries again until the statement ends.
        }
    }

    void execute(Construct construct, Expr... arguments) throws SQLException {
        String template = dialect.spelling(construct);
        if (template != null) {
            try (java.sql.Statement statement = connection.createStatement()) {
                statement.execute(Printer.text(Exprs.form(template, arguments), dialect));
            }
        }
    }

    @Override
    public TableReference describe(DatabaseTable.Request request) {
        try {
            return new JdbcCatalog(this).describe(request);
        } catch (SQLException error) {
            watch.check();
            throw ErrorCode.DATABASE_FAILED.error(
                    error,
                    dialect.name() + " cannot read the table " + Spelling.quoted(request.name()) + ": "
                            + Login.withoutSecrets(error, List.empty()));
        }
    }

    private OrthantException failure(SQLException error) {
        watch.check();
        String what = String.valueOf(error.getSQLState()).startsWith("08")
                ? " cannot be reached: "
                : " cannot run this query: ";
        return ErrorCode.DATABASE_FAILED.error(
                error, dialect.name() + what + Login.withoutSecrets(error, List.empty()));
    }

    @Override
    public void close() {
        // Some drivers give up their connection when they find the thread interrupted.
        boolean interrupted = Thread.interrupted();
        try {
            try {
                end();
            } finally {
                connections.giveBack(connection);
            }
        } catch (SQLException error) {
            throw ErrorCode.DATABASE_FAILED.error(
                    error,
                    dialect.name() + " cannot clean up after a query: " + Login.withoutSecrets(error, List.empty()));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void end() throws SQLException {
        if (ownTransaction) {
            try {
                connection.rollback();
            } finally {
                connection.setAutoCommit(true);
            }
        } else if (savepoint != null) {
            connection.rollback(savepoint);
            connection.releaseSavepoint(savepoint);
        }
        for (String table : temporaries) {
            execute(Construct.DROP_TEMPORARY, new Expr.Name(table));
        }
    }
}
