package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;

/** The kind of array that holds a value. */
public enum PhysicalType {
    /** Also a decimal, counted in units of its last place, while that fits. */
    LONG,
    /** Any decimal, as an {@link Int128}. */
    WIDE,
    DOUBLE,
    /** UTF-8, which holds any text that has no half of a surrogate pair. */
    TEXT,
    OBJECT;

    /** The storage that holds every value of the type. */
    public static PhysicalType of(Type type) {
        return switch (type.kind()) {
            case DOUBLE -> DOUBLE;
            case DECIMAL -> WIDE;
            case TEXT -> OBJECT;
            case BOOLEAN, INTEGER, DATE, TIMESTAMP, NULL -> LONG;
        };
    }
}
