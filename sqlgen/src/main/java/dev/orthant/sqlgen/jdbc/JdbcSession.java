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
import java.time.DateTimeException;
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
    private final QueryWatchdog watchdog;
    final ArrayList<String> temporaries = new ArrayList<>();
    private boolean ownTransaction;
    private @Nullable Savepoint savepoint;

    private JdbcSession(Connections connections, Dialect dialect, QueryWatchdog watchdog) {
        this.connections = connections;
        this.dialect = dialect;
        this.watchdog = watchdog;
        watchdog.check();
        this.connection = connections.take(watchdog::check);
    }

    public static JdbcSession open(Connections connections, Dialect dialect, QueryWatchdog watchdog) {
        JdbcSession session = new JdbcSession(connections, dialect, watchdog);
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
        TemporaryTableLoader loader = new TemporaryTableLoader(this, dialect, upload, watchdog);
        boolean created = false;
        try {
            loader.create();
            created = true;
            temporaries.add(upload.name());
            loader.fill();
            return true;
        } catch (SQLException error) {
            if ((!created && isRefusal(error)) || dialect.isAboutSize(error)) {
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
            int fetchSize = few && !dialect.has(Feature.FAST_CURSORS) ? 0 : ROWS_PER_FETCH;
            query(Printer.bound(last, dialect), fetchSize, rows -> {
                ResultCollector.Row row = (column, type) -> read(rows, column + 1, type);
                for (long count = 0; rows.next(); count++) {
                    if (count % ROWS_PER_FETCH == 0) {
                        watchdog.check();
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
            watchdog.check();
            if (aborted) {
                throw cannot("run this query", error, " It has no savepoints, so the transaction must be rolled back.");
            }
            if (dialect.isAboutSize(error)) {
                throw new StatementTooLarge(Login.message(error), error);
            }
            throw dialect.isAboutValue(error) ? new ValueException(Login.message(error), error) : failure(error);
        }
    }

    /** Whether a failed statement has aborted the caller's transaction. */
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
        } catch (SQLException | DateTimeException error) {
            throw new ValueException(Login.message(error), error);
        }
    }

    /** A function that calls the driver. */
    interface Work<A, T> {
        T on(A argument) throws SQLException;
    }

    <T> T query(String sql, Work<ResultSet, T> reader) throws SQLException {
        return query(new Printer.Bound(sql, List.empty()), 0, reader);
    }

    private <T> T query(Printer.Bound bound, int fetchSize, Work<ResultSet, T> reader) throws SQLException {
        return run(bound, statement -> {
            statement.setFetchSize(fetchSize);
            try (ResultSet rows = statement.executeQuery()) {
                return reader.on(rows);
            }
        });
    }

    /** Binds the statement's values and does the work, which the watchdog may cancel. */
    <T> T run(Printer.Bound bound, Work<PreparedStatement, T> work) throws SQLException {
        watchdog.check();
        try (PreparedStatement statement = connection.prepareStatement(bound.sql())) {
            int index = 1;
            for (Expr.Value value : bound.parameters()) {
                JdbcValues.bind(statement, index++, value.value(), value.type(), dialect);
            }
            watchdog.cancelBy(() -> cancel(statement));
            try {
                return work.on(statement);
            } finally {
                watchdog.cancelBy(null);
            }
        }
    }

    private static void cancel(PreparedStatement statement) {
        try {
            statement.cancel();
        } catch (SQLException ignored) {
            // The watchdog tries again until the statement ends.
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
            return new JdbcCatalog(this, dialect).describe(request);
        } catch (SQLException error) {
            watchdog.check();
            throw cannot("read the table " + Spelling.quoted(request.name()), error, "");
        }
    }

    private OrthantException failure(SQLException error) {
        watchdog.check();
        return cannot(
                String.valueOf(error.getSQLState()).startsWith("08") ? "be reached" : "run this query", error, "");
    }

    private OrthantException cannot(String action, SQLException error, String advice) {
        String problem = dialect.name() + " cannot " + action + ": " + Login.message(error);
        return ErrorCode.DATABASE_FAILED.error(error, problem + advice);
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
            throw cannot("clean up after a query", error, "");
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
