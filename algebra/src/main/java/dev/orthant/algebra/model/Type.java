package dev.orthant.algebra.model;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The type of a column or an expression. */
public final class Type {
    /** The most digits that a decimal holds. */
    public static final int MAX_PRECISION = 38;

    public static final Type BOOLEAN = new Type(Kind.BOOLEAN, 0, 0);
    public static final Type INTEGER = new Type(Kind.INTEGER, 0, 0);
    public static final Type DOUBLE = new Type(Kind.DOUBLE, 0, 0);
    public static final Type TEXT = new Type(Kind.TEXT, 0, 0);
    public static final Type DATE = new Type(Kind.DATE, 0, 0);
    public static final Type TIMESTAMP = new Type(Kind.TIMESTAMP, 0, 0);

    /** The type of a bare {@code null}, which fits any other. */
    public static final Type NULL = new Type(Kind.NULL, 0, 0);

    /** A type without its precision and scale. */
    public enum Kind {
        /** Values are {@link Boolean}. */
        BOOLEAN,
        /** Values are {@link Long}. */
        INTEGER,
        /** Values are {@link java.math.BigDecimal}, with the scale of the type. */
        DECIMAL,
        /** Values are finite {@link Double}. */
        DOUBLE,
        /** Values are {@link String}. */
        TEXT,
        /** Values are {@link java.time.LocalDate}, in the years 1 to 9999. */
        DATE,
        /** Values are {@link java.time.LocalDateTime}, to the microsecond. */
        TIMESTAMP,
        /** The only value is null. */
        NULL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Kind kind;
    private final int precision;
    private final int scale;
    private final int hash;

    private Type(Kind kind, int precision, int scale) {
        this.kind = kind;
        this.precision = precision;
        this.scale = scale;
        hash = Objects.hash(kind.name(), precision, scale);
    }

    /** Exact numbers of {@code precision} digits, {@code scale} of them after the point. */
    public static Type decimal(int precision, int scale) {
        if (precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
            throw new QueryException("There is no type decimal(" + precision + ", " + scale
                    + "): the precision is 1 to 38, and the scale is 0 to the precision.");
        }
        return new Type(Kind.DECIMAL, precision, scale);
    }

    public Kind kind() {
        return kind;
    }

    /** The digits of a decimal; 0 for any other type. */
    public int precision() {
        return precision;
    }

    /** The digits after a decimal's point; 0 for any other type. */
    public int scale() {
        return scale;
    }

    public boolean isNumber() {
        return kind == Kind.INTEGER || kind == Kind.DECIMAL || kind == Kind.DOUBLE;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Type type && kind == type.kind && precision == type.precision && scale == type.scale;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** The type as a script spells it. */
    @Override
    public String toString() {
        return kind == Kind.DECIMAL ? "decimal(" + precision + ", " + scale + ")" : kind.toString();
    }
}
