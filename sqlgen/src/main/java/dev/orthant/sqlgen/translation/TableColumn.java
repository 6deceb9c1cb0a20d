package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import io.vavr.control.Option;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table in the database.
 *
 * @param type Orthant's type for its values, which a user may have declared otherwise
 * @param flag the column that is 1 where this one is ALL
 * @param bound an upper bound on the absolute value of its numbers
 * @param obstacle why the database cannot hold its values
 * @param indexed whether a join can find its values without storing the table first
 */
public record TableColumn(
        String name,
        Type type,
        Form form,
        Option<String> flag,
        boolean nullable,
        double bound,
        Option<String> obstacle,
        boolean indexed) {
    /** How a column's values differ from those of Orthant's type. */
    public enum Form {
        EXACT,
        /** An integer that may be stored in fewer than 64 bits. */
        NARROW_INTEGER,
        /** It needs a cast, as an unsigned integer or a UUID does. */
        OTHER_TYPE,
        /** A double that may be infinite or not a number. */
        IEEE_DOUBLE,
        /** A 32-bit float. */
        FLOAT_32,
        /** A text whose collation ignores some differences. */
        COLLATED,
        /** A timestamp with a time zone. */
        ZONED
    }

    /** A column of a user's table, whose values are not known. */
    public static TableColumn of(String name, Type type, Form form, boolean nullable, boolean indexed) {
        double bound =
                form == Form.NARROW_INTEGER && type.equals(Type.INTEGER) ? TypedSql.INT_BOUND : TypedSql.bound(type);
        return new TableColumn(name, type, form, Option.none(), nullable, bound, Option.none(), indexed);
    }

    /** A column of a table that the user has loaded from a file, with types that are not known here, and indexes to suit. */
    public static TableColumn loaded(Attribute column, Dialect dialect) {
        Type type = column.type();
        Form form = type.equals(Type.TEXT) && !dialect.has(Feature.EXACT_TEXT_BY_DEFAULT)
                ? Form.COLLATED
                : type.equals(Type.INTEGER) ? Form.NARROW_INTEGER : Form.EXACT;
        Option<String> flag = Option.when(column.totals() == Totals.SOMETIMES, column.name() + "_is_all");
        return new TableColumn(column.name(), type, form, flag, true, TypedSql.bound(type), Option.none(), true);
    }

    /** A column that Orthant fills with these cells, whose values it therefore knows. */
    static TableColumn filled(Attribute column, Table cells, Aliases names, Dialect dialect) {
        Vector vector = cells.column(column.name());
        boolean nullable = false;
        double bound = 0;
        Option<String> obstacle = Option.none();
        for (int row : cells.rows()) {
            Object value = vector.get(row);
            nullable |= value == null || value == All.ALL;
            bound = value instanceof Number number ? Math.max(bound, Math.abs(number.doubleValue())) : bound;
            if (obstacle.isEmpty() && !holds(dialect, value)) {
                String what = value instanceof String ? " cannot hold a text in " : " has no exact decimals for ";
                obstacle = Option.of(dialect.name() + what + Spelling.quoted(column.name()));
            }
        }
        String name = names.fresh(column.name());
        Option<String> flag = Option.when(column.totals() == Totals.SOMETIMES, () -> names.fresh(name + "_is_all"));
        // Where subqueries are stored and indexed before a join, so are the temporary tables.
        boolean indexed =
                dialect.has(Feature.AUTOMATIC_INDEXES) || dialect.spelling(Construct.CREATE_TEMPORARY_FROM) != null;
        return new TableColumn(name, column.type(), Form.EXACT, flag, nullable, bound, obstacle, indexed);
    }

    private static boolean holds(Dialect dialect, @Nullable Object value) {
        if (value instanceof BigDecimal number && !dialect.has(Feature.DECIMALS)) {
            return number.precision() <= ScalarSql.DOUBLE_DIGITS
                    || number.stripTrailingZeros().precision() <= ScalarSql.DOUBLE_DIGITS;
        }
        return !(value instanceof String text) || dialect.holds(text);
    }
}
