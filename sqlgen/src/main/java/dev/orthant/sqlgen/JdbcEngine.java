package dev.orthant.sqlgen;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.Type;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.execution.SqlRunner;
import dev.orthant.sqlgen.jdbc.Connections;
import dev.orthant.sqlgen.jdbc.JdbcSession;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs queries in a database, and finishes in memory what its SQL cannot express. Cubes and files go to temporary
 * tables for the length of a run. The connection's transaction and settings are left as they were. Threads may share an
 * engine, and interrupting one cancels its statement.
 */
public final class JdbcEngine implements Engine, AutoCloseable {
    private final Connections connections;
    private final Dialect dialect;
    private final SqlRunner runner;

    JdbcEngine(Connections connections, Dialect dialect, @Nullable Duration timeout) {
        this.connections = connections;
        this.dialect = dialect;
        this.runner = new SqlRunner(
                dialect, connections, timeout, watchdog -> JdbcSession.open(connections, dialect, watchdog));
    }

    public Dialect dialect() {
        return dialect;
    }

    /** An engine on the same connections, on which a query that takes longer is a {@link LimitException}. */
    public JdbcEngine withTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("A timeout is positive, but this one is " + timeout + ".");
        }
        return new JdbcEngine(connections, dialect, timeout);
    }

    /** The raw facts of a table or a view, named like {@code sales} or {@code shop.sales}. Its columns are read now. */
    public Query table(String name) {
        return table(name, Map.of());
    }

    /** Raw facts, with some columns cast to these types. */
    public Query table(String name, Map<String, Type> types) {
        return runner.table(name, types, Optional.empty());
    }

    /**
     * A cube with these dimensions. The table is trusted to have one row at each position, so an empty list promises at
     * most one row. For raw facts, leave the list out.
     */
    public Query table(String name, Map<String, Type> types, List<String> dimensions) {
        return runner.table(name, types, Optional.of(dimensions));
    }

    @Override
    public Cube run(Query query) {
        return runner.run(query);
    }

    /** The plan, then each statement, and what runs in memory and why. */
    @Override
    public String explain(Query query) {
        return runner.explain(query);
    }

    /** Closes the connection if {@link Jdbc#open} made it. */
    @Override
    public void close() {
        connections.close();
    }

    @Override
    public String toString() {
        return "Engine on " + dialect.name();
    }
}
