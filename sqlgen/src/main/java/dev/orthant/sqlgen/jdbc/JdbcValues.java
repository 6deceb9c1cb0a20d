package dev.orthant.sqlgen.jdbc;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Passes values to and from a driver, without ever converting through the machine's time zone. */
final class JdbcValues {
    private JdbcValues() {}

    static void bind(PreparedStatement statement, int index, @Nullable Object value, Type type, Dialect dialect)
            throws SQLException {
        if (value == null) {
            statement.setNull(index, sqlType(type));
        } else if (value instanceof BigDecimal number && !dialect.has(Feature.DECIMALS)) {
            statement.setDouble(index, number.doubleValue());
        } else if (Types.isTemporal(type) && (!dialect.has(Feature.DATES) || isSkippedDay(value))) {
            statement.setString(index, text(value));
        } else {
            statement.setObject(index, value);
        }
    }

    /** DuckDB's driver binds by way of {@link Date}, which lacks ten days of 1582 and any that the zone left out. */
    private static boolean isSkippedDay(Object value) {
        return value instanceof LocalDate date
                && !Date.valueOf(date).toLocalDate().equals(date);
    }

    private static int sqlType(Type type) {
        return switch (type.kind()) {
            case BOOLEAN -> java.sql.Types.BOOLEAN;
            case INTEGER, NULL -> java.sql.Types.BIGINT;
            case DECIMAL -> java.sql.Types.DECIMAL;
            case DOUBLE -> java.sql.Types.DOUBLE;
            case TEXT -> java.sql.Types.VARCHAR;
            case DATE -> java.sql.Types.DATE;
            case TIMESTAMP -> java.sql.Types.TIMESTAMP;
        };
    }

    /** As a cast from text reads it. */
    static String text(Object value) {
        return value instanceof LocalDateTime ? Spelling.text(value).replace('T', ' ') : Spelling.text(value);
    }

    static @Nullable Object read(ResultSet rows, int column, Type type, Dialect dialect) throws SQLException {
        if (Types.isTemporal(type) && !dialect.has(Feature.DATES)) {
            String text = rows.getString(column);
            return text == null
                    ? null
                    : type.equals(Type.DATE) ? LocalDate.parse(text) : LocalDateTime.parse(text.replace(' ', 'T'));
        }
        Object value = switch (type.kind()) {
            case BOOLEAN -> Boolean.valueOf(rows.getBoolean(column));
            case INTEGER -> Long.valueOf(rows.getLong(column));
            case DECIMAL -> dialect.has(Feature.DECIMALS) ? rows.getBigDecimal(column) : rows.getObject(column);
            case DOUBLE -> Double.valueOf(rows.getDouble(column));
            case TEXT, NULL -> rows.getString(column);
            // Asked for the class that it gives anyway, DuckDB's driver converts by way of the Julian calendar.
            case DATE ->
                rows.getMetaData().getColumnClassName(column).equals(LocalDate.class.getName())
                        ? rows.getObject(column)
                        : rows.getObject(column, LocalDate.class);
            case TIMESTAMP -> rows.getObject(column, LocalDateTime.class);
        };
        return rows.wasNull() ? null : value;
    }
}
