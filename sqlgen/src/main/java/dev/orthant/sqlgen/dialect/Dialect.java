package dev.orthant.sqlgen.dialect;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Names;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one database's SQL looks like. Extend {@link StandardDialect}, or the nearest dialect, and list the differences.
 * A dialect is immutable.
 */
public interface Dialect {
    Dialect DUCKDB = new DuckDbDialect();
    Dialect POSTGRES = new PostgresDialect();
    Dialect MARIADB = new MariaDbDialect();
    Dialect H2 = new H2Dialect();
    Dialect SQLITE = new SqliteDialect();
    Dialect SPARK = new SparkDialect();

    /** The built-in dialect with this name: duckdb, postgres, mariadb, h2, sqlite or spark. */
    static Dialect named(String name) {
        List<String> names = List.of("duckdb", "postgres", "mariadb", "h2", "sqlite", "spark");
        String found = Names.require("dialect", name, names);
        return List.of(DUCKDB, POSTGRES, MARIADB, H2, SQLITE, SPARK).get(names.indexOf(found));
    }

    /** The database's name in messages. */
    String name();

    boolean has(Feature feature);

    /** The most that one statement may have, or {@link Integer#MAX_VALUE} for no limit. */
    int most(Limit limit);

    /**
     * The SQL for a construct, with <code>{0}</code>, <code>{1}</code> and so on for its arguments, which get
     * parentheses where they need them. Null if the database has none: Orthant then emulates it, or computes
     * that step in memory.
     */
    @Nullable
    String spelling(Construct construct);

    /** The type as {@code CAST} takes it. */
    String typeName(Type type);

    /** The type as {@code CREATE TABLE} takes it. */
    String columnType(Type type);

    /** A name in quotes, whatever characters it has. */
    String quote(String name);

    /** A value that is not null, written so that it needs no parentheses. */
    String literal(Object value);

    /** The marker for a bound value of this type, with one {@code ?} in it. */
    String parameter(Type type);

    /** Whether the database stores, compares and gives back this text faithfully. */
    boolean holds(String text);

    /** Whether a statement failed over one of its values, as in an overflow or a cast. */
    boolean isAboutValue(SQLException error);

    /** Whether a statement was refused for its size, by a limit that {@link #most} does not cover. */
    boolean isAboutSize(SQLException error);
}
