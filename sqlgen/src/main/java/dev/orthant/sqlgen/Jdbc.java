package dev.orthant.sqlgen;

import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.jdbc.Connections;
import dev.orthant.sqlgen.jdbc.Login;
import java.sql.Connection;
import java.util.Properties;
import javax.sql.DataSource;

/**
 * Engines that run queries in a database. The driver is the caller's to supply.
 *
 * <pre>{@code
 * JdbcEngine database = Jdbc.engine(dataSource);
 * Cube totals = database.table("sales").by(rollup(region)).aggregate(sum(amount).as(total)).run(database);
 * }</pre>
 */
public final class Jdbc {
    private Jdbc() {}

    /** Each query borrows a connection. One is borrowed at once, to see which database it is. */
    public static JdbcEngine engine(DataSource source) {
        return detected(Connections.borrowed(source));
    }

    public static JdbcEngine engine(DataSource source, Dialect dialect) {
        return new JdbcEngine(Connections.borrowed(source), dialect, null);
    }

    /** Queries take turns on the connection, inside its transaction if it has one. The caller closes it. */
    public static JdbcEngine engine(Connection connection) {
        return detected(Connections.single(connection));
    }

    public static JdbcEngine engine(Connection connection, Dialect dialect) {
        return new JdbcEngine(Connections.single(connection), dialect, null);
    }

    /**
     * Connects at once, and keeps the connection until the engine is closed. A query that loses it fails, and the next
     * connects again. No message shows a password.
     */
    public static JdbcEngine open(String url, Properties properties) {
        Properties login = (Properties) properties.clone();
        Connections connections = Connections.opened(() -> Login.connect(url, login));
        try {
            return detected(connections);
        } catch (RuntimeException error) {
            connections.close();
            throw error;
        }
    }

    private static JdbcEngine detected(Connections connections) {
        return new JdbcEngine(connections, connections.dialect(), null);
    }
}
