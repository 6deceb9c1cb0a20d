package dev.orthant.sqlgen.jdbc;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Texts;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.translation.TableColumn.Form;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The model's type for each column of one table. */
final class ColumnTypes {
    /** A decimal with more places would leave no room for an integer's digits. */
    private static final int MOST_PLACES = 19;

    private static final Type WHOLE = Type.decimal(Type.MAX_PRECISION, 0);

    /** A column as the driver reports it. */
    record Declaration(String name, String typeName, int jdbcType, int precision, int scale) {}

    record Typing(Type type, Form form) {}

    private final JdbcSession session;
    private final Dialect dialect;
    private final String title;
    private final String table;

    /** @param table its name in SQL */
    ColumnTypes(JdbcSession session, String title, String table) {
        this.session = session;
        this.dialect = session.dialect;
        this.title = title;
        this.table = table;
    }

    /** @param declared the type that the user wants */
    Typing of(Declaration column, Option<Type> declared) throws SQLException {
        Typing typing = dialect.has(Feature.TYPED_COLUMNS) ? typed(column, declared) : surveyed(column, declared);
        if (typing == null && declared.isEmpty()) {
            throw ErrorCode.INVALID_TYPE.about(
                    column.name(),
                    subject(column) + " has the type " + Spelling.escaped(column.typeName())
                            + ", which a cube cannot hold.",
                    "Declare it as text, with " + declaring(column, "text") + ", or leave it out with a view.");
        }
        return typing == null ? new Typing(Type.TEXT, Form.OTHER_TYPE) : typing;
    }

    private static String declaring(Declaration column, String type) {
        return "(" + Spelling.escaped(Spelling.name(column.name())) + " " + type + ")";
    }

    private String subject(Declaration column) {
        return "The column " + Spelling.quoted(column.name()) + " of " + Spelling.quoted(title);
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
        return switch (column.jdbcType()) {
            case java.sql.Types.BOOLEAN, java.sql.Types.BIT -> truth(declared);
            case java.sql.Types.TINYINT, java.sql.Types.SMALLINT, java.sql.Types.INTEGER ->
                new Typing(Type.INTEGER, Form.NARROW);
            case java.sql.Types.BIGINT -> new Typing(Type.INTEGER, Form.EXACT);
            case java.sql.Types.DECIMAL, java.sql.Types.NUMERIC -> decimal(column, declared);
            case java.sql.Types.DOUBLE, java.sql.Types.FLOAT, java.sql.Types.REAL ->
                new Typing(
                        Type.DOUBLE, name.startsWith("DOUBLE") || name.equals("FLOAT8") ? Form.UNBOUNDED : Form.SINGLE);
            case java.sql.Types.VARCHAR,
                    java.sql.Types.LONGVARCHAR,
                    java.sql.Types.NVARCHAR,
                    java.sql.Types.CHAR,
                    java.sql.Types.CLOB -> text(column);
            case java.sql.Types.DATE -> new Typing(Type.DATE, Form.EXACT);
            case java.sql.Types.TIMESTAMP ->
                new Typing(
                        Type.TIMESTAMP,
                        name.startsWith("TIMESTAMP_") || column.scale() > 6 ? Form.OTHER_TYPE : Form.EXACT);
            default -> null;
        };
    }

    /** Where booleans are small integers, a column may hold others than 0 and 1. */
    private Typing truth(Option<Type> declared) {
        if (dialect.typeName(Type.BOOLEAN).equals("BOOLEAN")) {
            return new Typing(Type.BOOLEAN, Form.EXACT);
        }
        return declared.exists(Type::isNumber)
                ? new Typing(Type.INTEGER, Form.OTHER_TYPE)
                : new Typing(Type.BOOLEAN, Form.OTHER_TYPE);
    }

    private Typing decimal(Declaration column, Option<Type> declared) throws SQLException {
        int scale = column.scale();
        if (column.precision() >= 1
                && column.precision() <= Type.MAX_PRECISION
                && scale >= 0
                && scale <= column.precision()) {
            return new Typing(Type.decimal(column.precision(), scale), Form.EXACT);
        } else if (declared.exists(Type::isNumber)) {
            return new Typing(declared.get(), Form.OTHER_TYPE);
        }
        String places = dialect.spelling(Construct.SCALE);
        if (places != null) {
            String sql = "SELECT MAX(" + places.replace("{0}", dialect.quote(column.name())) + ") FROM " + table;
            scale = session.query(sql, rows -> rows.next() ? rows.getInt(1) : 0);
        }
        if (scale < 0 || scale > MOST_PLACES) {
            throw ErrorCode.INVALID_TYPE.about(
                    column.name(),
                    subject(column) + " has " + scale + " decimal places.",
                    "Declare its type, as with " + declaring(column, "double") + " or "
                            + declaring(column, "decimal(38, 6)") + ".");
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
        boolean loose = session.query(
                "SELECT letter FROM (SELECT " + dialect.quote(column.name()) + " AS letter FROM " + table
                        + " WHERE 1 = 0 UNION ALL SELECT 'a' LIMIT 1) AS sample WHERE letter IN ('A', 'á', 'a ')"
                        + order,
                ResultSet::next);
        return new Typing(Type.TEXT, loose ? Form.COLLATED : Form.EXACT);
    }

    /** In SQLite any column may hold any value, so the values are looked at. */
    private @Nullable Typing surveyed(Declaration column, Option<Type> declared) throws SQLException {
        String name = dialect.quote(column.name());
        Set<String> kinds = session.query(
                "SELECT DISTINCT TYPEOF(" + name + ") FROM " + table + " WHERE " + name + " IS NOT NULL", rows -> {
                    Set<String> found = HashSet.empty();
                    while (rows.next()) {
                        found = found.add(rows.getString(1));
                    }
                    return found;
                });
        Type type = named(column, kinds);
        if (type == null) {
            return null;
        }
        Option<String> misfit = session.query(
                "SELECT QUOTE(" + name + ") FROM " + table + " WHERE " + name + " IS NOT NULL AND NOT COALESCE("
                        + fits(type).replace("{0}", name) + ", 0) LIMIT 1",
                rows -> rows.next() ? Option.of(rows.getString(1)) : Option.none());
        if (misfit.isDefined() && declared.isEmpty()) {
            throw ErrorCode.INVALID_VALUE.about(
                    column.name(),
                    subject(column) + " is " + type + ", but it holds "
                            + Spelling.escaped(Texts.substring(misfit.get(), 1, 60)) + ".",
                    "Mend the data, or declare a type that fits, as with "
                            + declaring(
                                    column,
                                    type.kind() == Type.Kind.DECIMAL && !kinds.contains("text") ? "double" : "text")
                            + ".");
        } else if (misfit.isDefined()) {
            boolean numbers = type.kind() == Type.Kind.DECIMAL
                    && HashSet.of("integer", "real").containsAll(kinds);
            return numbers ? new Typing(Type.DOUBLE, Form.OTHER_TYPE) : null;
        }
        return switch (type.kind()) {
            case TEXT -> text(column);
            case DOUBLE -> new Typing(type, kinds.contains("integer") ? Form.OTHER_TYPE : Form.UNBOUNDED);
            case DECIMAL, TIMESTAMP -> new Typing(type, Form.OTHER_TYPE);
            default -> new Typing(type, Form.EXACT);
        };
    }

    private static @Nullable Type named(Declaration column, Set<String> kinds) {
        String name = column.typeName();
        if (name.startsWith("BOOL")) {
            return Type.BOOLEAN;
        } else if (name.startsWith("DATE") || name.startsWith("TIMESTAMP")) {
            return name.equals("DATE") ? Type.DATE : Type.TIMESTAMP;
        } else if (name.matches("DECIMAL|NUMERIC") && column.precision() > 0) {
            return Types.decimal(column.precision() - column.scale(), column.scale());
        } else if (name.contains("INT")) {
            return Type.INTEGER;
        } else if (name.matches(".*(CHAR|TEXT|CLOB).*") || kinds.contains("text")) {
            return name.matches(".*(REAL|FLOA|DOUB).*") ? Type.DOUBLE : Type.TEXT;
        } else if (kinds.contains("blob")) {
            return null;
        }
        return name.matches(".*(REAL|FLOA|DOUB).*") || kinds.contains("real") ? Type.DOUBLE : Type.INTEGER;
    }

    private static String fits(Type type) {
        return switch (type.kind()) {
            case BOOLEAN -> "{0} IN (0, 1)";
            case INTEGER -> "TYPEOF({0}) = 'integer'";
            case DOUBLE -> "TYPEOF({0}) IN ('integer', 'real')";
            // A sum of reals may be off in its last digits, and is still that decimal.
            case DECIMAL ->
                fits(Type.DOUBLE) + " AND ABS({0} - ROUND({0}, " + type.scale() + ")) <= 1e-" + (type.scale() + 6)
                        + " + ABS({0} * 1e-15)" + " AND ABS({0} * 1.0) < 1e" + Types.wholeDigits(type);
            case DATE -> "{0} = DATE({0}, '+0 days')";
            case TIMESTAMP ->
                "SUBSTR({0}, 1, 10) = DATE(SUBSTR({0}, 1, 19), '+0 days') AND SUBSTR({0}, 11) NOT GLOB '*[^0-9:. T]*'";
            default -> "TYPEOF({0}) = 'text'";
        };
    }
}
