package dev.orthant.sqlgen.jdbc;

import static dev.orthant.algebra.value.Types.wholeDigits;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Texts;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.translation.TableColumn.Form;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/**
 * Finds Orthant's type for each column of one table.
 *
 * @param title the table's name in messages
 * @param table its name in SQL
 */
record ColumnTypes(JdbcSession session, Dialect dialect, String title, String table) {
    /** A decimal with more places would leave no room for an integer's digits. */
    private static final int MOST_PLACES = 19;

    private static final Type WHOLE = Type.decimal(Type.MAX_PRECISION, 0);

    /** A column as the driver reports it. */
    record Declaration(String name, String typeName, int jdbcType, int precision, int scale) {}

    record Typing(Type type, Form form) {}

    /** @param declared the type that the user wants */
    Typing of(Declaration column, Option<Type> declared) throws SQLException {
        Typing typing = dialect.has(Feature.TYPED_COLUMNS) ? typed(column, declared) : surveyed(column, declared);
        if (typing == null && declared.isEmpty()) {
            String problem = "has the type " + Spelling.escaped(column.typeName()) + ", which a cube cannot hold.";
            String hint = "Declare it as text, with " + declaring(column, "text") + ", or leave it out with a view.";
            throw error(ErrorCode.INVALID_TYPE, column, problem, hint);
        }
        return typing == null ? new Typing(Type.TEXT, Form.OTHER_TYPE) : typing;
    }

    private static String declaring(Declaration column, String type) {
        return "(" + Spelling.escapedName(column.name()) + " " + type + ")";
    }

    private OrthantException error(ErrorCode code, Declaration column, String problem, String hint) {
        String subject = "The column " + Spelling.quoted(column.name()) + " of " + Spelling.quoted(title);
        return code.about(column.name(), subject + " " + problem, hint);
    }

    private @Nullable Typing typed(Declaration column, Option<Type> declared) throws SQLException {
        String name = column.typeName();
        if (name.matches("U?HUGEINT|UBIGINT|BIGINT UNSIGNED.*")) {
            return new Typing(WHOLE, Form.OTHER_TYPE);
        } else if (name.matches("U(TINYINT|SMALLINT|INTEGER)|\\w*(INT|INTEGER) UNSIGNED.*|YEAR|OID")) {
            return new Typing(Type.INTEGER, Form.OTHER_TYPE);
        } else if (name.matches("UUID|ENUM.*|CITEXT")) {
            return new Typing(Type.TEXT, dialect.has(Feature.EXACT_TEXT_BY_DEFAULT) ? Form.OTHER_TYPE : Form.COLLATED);
        } else if (name.matches("TIMESTAMPTZ|TIMESTAMP.* WITH TIME ZONE")
                || (name.equals("TIMESTAMP")
                        && !dialect.typeName(Type.TIMESTAMP).startsWith("TIMESTAMP"))) {
            return new Typing(Type.TIMESTAMP, Form.ZONED);
        } else if (name.matches("MONEY|DECFLOAT|BIT") && column.precision() != 1) {
            return null;
        }
        boolean otherPrecision = name.startsWith("TIMESTAMP_") || column.scale() > 6;
        return switch (column.jdbcType()) {
            case Types.BOOLEAN, Types.BIT -> truth(declared);
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> new Typing(Type.INTEGER, Form.NARROW_INTEGER);
            case Types.BIGINT -> new Typing(Type.INTEGER, Form.EXACT);
            case Types.DECIMAL, Types.NUMERIC -> decimal(column, declared);
            case Types.DOUBLE, Types.FLOAT, Types.REAL ->
                new Typing(Type.DOUBLE, name.matches("DOUBLE.*|FLOAT8") ? Form.IEEE_DOUBLE : Form.FLOAT_32);
            case Types.VARCHAR, Types.LONGVARCHAR, Types.NVARCHAR, Types.CHAR, Types.CLOB -> text(column);
            case Types.DATE -> new Typing(Type.DATE, Form.EXACT);
            case Types.TIMESTAMP -> new Typing(Type.TIMESTAMP, otherPrecision ? Form.OTHER_TYPE : Form.EXACT);
            default -> null;
        };
    }

    /** Where booleans are small integers, a column may hold others than 0 and 1. */
    private Typing truth(Option<Type> declared) {
        if (dialect.typeName(Type.BOOLEAN).equals("BOOLEAN")) {
            return new Typing(Type.BOOLEAN, Form.EXACT);
        }
        return new Typing(declared.exists(Type::isNumber) ? Type.INTEGER : Type.BOOLEAN, Form.OTHER_TYPE);
    }

    private Typing decimal(Declaration column, Option<Type> declared) throws SQLException {
        int scale = column.scale();
        int precision = column.precision();
        if (precision >= 1 && precision <= Type.MAX_PRECISION && scale >= 0 && scale <= precision) {
            return new Typing(Type.decimal(precision, scale), Form.EXACT);
        } else if (declared.exists(Type::isNumber)) {
            return new Typing(declared.get(), Form.OTHER_TYPE);
        }
        String places = dialect.spelling(Construct.SCALE);
        if (places != null) {
            String sql = "SELECT MAX(" + places.replace("{0}", dialect.quote(column.name())) + ") FROM " + table;
            scale = session.query(sql, rows -> rows.next() ? rows.getInt(1) : 0);
        }
        if (scale < 0 || scale > MOST_PLACES) {
            String choices = declaring(column, "double") + " or " + declaring(column, "decimal(38, 6)");
            String hint = "Declare its type, as with " + choices + ".";
            throw error(ErrorCode.INVALID_TYPE, column, "has " + scale + " decimal places.", hint);
        }
        // The cast keeps a value that is added later from having more places than its type.
        return new Typing(Type.decimal(Type.MAX_PRECISION, scale), Form.OTHER_TYPE);
    }

    private Typing text(Declaration column) throws SQLException {
        if (!dialect.has(Feature.EXACT_TEXT_BY_DEFAULT)) {
            return new Typing(Type.TEXT, Form.COLLATED);
        } else if (dialect.has(Feature.TYPED_COLUMNS) && !column.typeName().matches("TEXT|VARCHAR|CHARACTER VARYING")) {
            return new Typing(Type.TEXT, Form.OTHER_TYPE);
        }
        // A union takes the column's collation, so one letter shows how that compares.
        String order = "{0}".equals(dialect.spelling(Construct.TEXT_ORDER)) ? " OR letter < 'B'" : "";
        String none = "SELECT " + dialect.quote(column.name()) + " AS letter FROM " + table + " WHERE 1 = 0";
        String sample = "SELECT letter FROM (" + none + " UNION ALL SELECT 'a' LIMIT 1) AS sample";
        boolean loose = session.query(sample + " WHERE letter IN ('A', 'á', 'a ')" + order, ResultSet::next);
        return new Typing(Type.TEXT, loose ? Form.COLLATED : Form.EXACT);
    }

    /** In SQLite any column may hold any value, so the values are looked at. */
    private @Nullable Typing surveyed(Declaration column, Option<Type> declared) throws SQLException {
        String name = dialect.quote(column.name());
        String values = "(" + name + ") FROM " + table + " WHERE " + name + " IS NOT NULL";
        List<String> kinds = session.query("SELECT DISTINCT TYPEOF" + values, rows -> {
            List<String> found = List.empty();
            while (rows.next()) {
                found = found.append(rows.getString(1));
            }
            return found;
        });
        Type type = named(column, kinds);
        if (type == null) {
            return null;
        }
        String unfit = " AND NOT COALESCE(" + fits(type).replace("{0}", name) + ", 0) LIMIT 1";
        Option<String> misfit = session.query(
                "SELECT QUOTE" + values + unfit, rows -> Option.of(rows.next() ? rows.getString(1) : null));
        if (misfit.isDefined() && declared.isEmpty()) {
            String fitting = type.kind() == Type.Kind.DECIMAL && !kinds.contains("text") ? "double" : "text";
            String held = Spelling.escaped(Texts.substring(misfit.get(), 1, 60));
            String hint = "Mend the data, or declare a type that fits, as with " + declaring(column, fitting) + ".";
            throw error(ErrorCode.INVALID_VALUE, column, "is " + type + ", but it holds " + held + ".", hint);
        } else if (misfit.isDefined()) {
            boolean numbers = type.kind() == Type.Kind.DECIMAL
                    && List.of("integer", "real").containsAll(kinds);
            return numbers ? new Typing(Type.DOUBLE, Form.OTHER_TYPE) : null;
        }
        return switch (type.kind()) {
            case TEXT -> text(column);
            case DOUBLE -> new Typing(type, kinds.contains("integer") ? Form.OTHER_TYPE : Form.IEEE_DOUBLE);
            case DECIMAL, TIMESTAMP -> new Typing(type, Form.OTHER_TYPE);
            default -> new Typing(type, Form.EXACT);
        };
    }

    private static @Nullable Type named(Declaration column, List<String> kinds) {
        String name = column.typeName();
        if (name.startsWith("BOOL")) {
            return Type.BOOLEAN;
        } else if (name.startsWith("DATE") || name.startsWith("TIMESTAMP")) {
            return name.equals("DATE") ? Type.DATE : Type.TIMESTAMP;
        } else if (name.matches("DECIMAL|NUMERIC") && column.precision() > 0) {
            return dev.orthant.algebra.value.Types.decimal(column.precision() - column.scale(), column.scale());
        } else if (name.contains("INT")) {
            return Type.INTEGER;
        } else if (name.matches(".*(CHAR|TEXT|CLOB).*") || kinds.contains("text")) {
            return name.matches(".*(REAL|FLOA|DOUB).*") ? Type.DOUBLE : Type.TEXT;
        } else if (kinds.contains("blob")) {
            return null;
        }
        return name.matches(".*(REAL|FLOA|DOUB).*") || kinds.contains("real") ? Type.DOUBLE : Type.INTEGER;
    }

    /** A SQLite condition for whether the value {0} is of this type. */
    private static String fits(Type type) {
        return switch (type.kind()) {
            case BOOLEAN -> "{0} IN (0, 1)";
            case INTEGER -> "TYPEOF({0}) = 'integer'";
            case DOUBLE -> "TYPEOF({0}) IN ('integer', 'real')";
            // A sum of reals may be off in its last digits, and is still that decimal.
            case DECIMAL ->
                fits(Type.DOUBLE) + " AND ABS({0} - ROUND({0}, " + type.scale() + ")) <= 1e-" + (type.scale() + 6)
                        + " + ABS({0} * 1e-15)" + " AND ABS({0} * 1.0) < 1e" + wholeDigits(type);
            case DATE -> "{0} = DATE({0}, '+0 days')";
            case TIMESTAMP ->
                "SUBSTR({0}, 1, 10) = DATE(SUBSTR({0}, 1, 19), '+0 days') AND SUBSTR({0}, 11) NOT GLOB '*[^0-9:. T]*'";
            default -> "TYPEOF({0}) = 'text'";
        };
    }
}
