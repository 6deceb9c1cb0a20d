package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Side;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;

/** Makes column handles. A handle is only a name and a type, so one serves every cube that has such a column. */
public final class Columns {
    private Columns() {}

    /** A handle that fits a column of any type, for ad hoc use. Nothing checks {@code T}: a wrong one fails as a cast. */
    public static <T> Column<T> column(String name) {
        return new Column<>(Name.of(name), null);
    }

    /** A handle for a type that is known only at run time, so its values are objects to the compiler. */
    public static Column<Object> column(String name, Type type) {
        return typed(name, type);
    }

    private static <T> Column<T> typed(String name, Type type) {
        return new Column<>(new Name(name, Side.EITHER, type.kind(), null), type);
    }

    public static Column<Boolean> bool(String name) {
        return typed(name, Type.BOOLEAN);
    }

    public static Column<Long> integer(String name) {
        return typed(name, Type.INTEGER);
    }

    /** A column of doubles. */
    public static Column<Double> real(String name) {
        return typed(name, Type.DOUBLE);
    }

    public static Column<String> text(String name) {
        return typed(name, Type.TEXT);
    }

    public static Column<LocalDate> date(String name) {
        return typed(name, Type.DATE);
    }

    public static Column<LocalDateTime> timestamp(String name) {
        return typed(name, Type.TIMESTAMP);
    }

    /** A column of decimals with any precision and scale. */
    public static Column<BigDecimal> decimal(String name) {
        return new Column<>(new Name(name, Side.EITHER, Type.Kind.DECIMAL, null), null);
    }

    /** A column of decimals. It matches any precision and scale, and sets those of a column that Java code fills. */
    public static Column<BigDecimal> decimal(String name, int precision, int scale) {
        return typed(name, Type.decimal(precision, scale));
    }
}
