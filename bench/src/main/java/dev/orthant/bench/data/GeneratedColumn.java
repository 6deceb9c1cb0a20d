package dev.orthant.bench.data;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.model.Type;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A column whose value is a function of the row's index.
 *
 * @param sqlType its type in DuckDB
 * @param values gives the Java type that a cube has for {@code type}
 */
public record GeneratedColumn(
        String name, Type type, String sqlType, boolean nullable, IntFunction<@Nullable Object> values) {
    /** A column without nulls, which has the plainest SQL type. */
    public static GeneratedColumn of(String name, Type type, IntFunction<@Nullable Object> values) {
        return new GeneratedColumn(name, type, type.equals(Type.INTEGER) ? "BIGINT" : type.toString(), false, values);
    }

    /** Integers that DuckDB keeps in 32 bits. */
    public static GeneratedColumn int32(String name, IntToLongFunction values) {
        return of(name, Type.INTEGER, values::applyAsLong).storedAs("INTEGER");
    }

    public GeneratedColumn storedAs(String otherType) {
        return new GeneratedColumn(name, type, otherType, nullable, values);
    }

    public GeneratedColumn withNulls() {
        return new GeneratedColumn(name, type, sqlType, true, values);
    }

    public Column<Object> handle() {
        return Columns.column(name, type);
    }
}
