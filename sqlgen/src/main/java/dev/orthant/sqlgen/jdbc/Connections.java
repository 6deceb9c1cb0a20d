package dev.orthant.sqlgen.jdbc;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Dialect;
import io.vavr.collection.List;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Where an engine's connections come from. */
public abstract class Connections {
    private static final long PAUSE_MILLIS = 20;

    private Connections() {}

    /** @param check throws if the caller is to stop waiting */
    abstract Connection take(Runnable check);

    abstract void giveBack(Connection connection) throws SQLException;

    public void close() {}

    public static Connections borrowed(DataSource source) {
        Objects.requireNonNull(source);
        return new Connections() {
            @Override
            Connection take(Runnable check) {
                try {
                    return source.getConnection();
                } catch (SQLException error) {
                    check.run();
                    throw ErrorCode.NO_CONNECTION.error("The database cannot be reached: " + Login.message(error));
                }
            }

            @Override
            void giveBack(Connection connection) throws SQLException {
                connection.close();
            }
        };
    }

    /** The caller's connection for all queries. */
    public static Connections single(Connection only) {
        return new Single(Objects.requireNonNull(only), null);
    }

    /** One connection for all queries, which is opened again once it is lost, and closed with the engine. */
    public static Connections opened(Supplier<Connection> opener) {
        return new Single(opener.get(), opener);
    }

    private static final class Single extends Connections {
        private final ReentrantLock turn = new ReentrantLock(true);
        private volatile Connection only;
        /** Null for a connection that is the caller's, and once the engine is closed. */
        private volatile @Nullable Supplier<Connection> opener;

        Single(Connection first, @Nullable Supplier<Connection> opener) {
            this.only = first;
            this.opener = opener;
        }

        @Override
        @SuppressWarnings("LockNotBeforeTry")
        Connection take(Runnable check) {
            try {
                while (!turn.tryLock(PAUSE_MILLIS, TimeUnit.MILLISECONDS)) {
                    check.run();
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new CancellationException("The query was interrupted.");
            }
            try {
                Supplier<Connection> again = opener;
                if (again != null && isLost()) {
                    only = again.get();
                }
                return only;
            } catch (RuntimeException error) {
                turn.unlock();
                throw error;
            }
        }

        private boolean isLost() {
            try {
                return only.isClosed();
            } catch (SQLException error) {
                return true;
            }
        }

        @Override
        void giveBack(Connection connection) {
            turn.unlock();
        }

        @Override
        public void close() {
            try {
                if (opener != null) {
                    opener = null;
                    only.close();
                }
            } catch (SQLException error) {
                throw ErrorCode.DATABASE_FAILED.error("The connection cannot be closed: " + Login.message(error));
            }
        }
    }

    /** The built-in dialect of the database. */
    public Dialect dialect() {
        String product = product();
        String problem = "There is no dialect for the database " + Spelling.quoted(product) + ".";
        return List.of(Dialect.DUCKDB, Dialect.POSTGRES, Dialect.MARIADB, Dialect.H2, Dialect.SQLITE)
                .find(dialect -> dialect.name().equalsIgnoreCase(product))
                .getOrElseThrow(() -> ErrorCode.UNAVAILABLE.error(problem, "Pass one to Jdbc.engine."));
    }

    private String product() {
        Connection connection = take(() -> {});
        try {
            try {
                return connection.getMetaData().getDatabaseProductName();
            } finally {
                giveBack(connection);
            }
        } catch (SQLException error) {
            throw ErrorCode.NO_CONNECTION.error("The database cannot be reached: " + Login.message(error));
        }
    }
}
