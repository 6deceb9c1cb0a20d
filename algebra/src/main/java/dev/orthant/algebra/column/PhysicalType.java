package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;

/**
 * The kind of array that holds a value. A decimal is a scaled {@code long} while it fits, and a text is UTF-8 unless it
 * has half of a surrogate pair. The others are objects.
 */
public enum PhysicalType {
    LONG,
    DOUBLE,
    TEXT,
    OBJECT;

    /** The storage that holds every value of the type. */
    public static PhysicalType of(Type type) {
        return switch (type.kind()) {
            case DOUBLE -> DOUBLE;
            case TEXT, DECIMAL -> OBJECT;
            case BOOLEAN, INTEGER, DATE, TIMESTAMP, NULL -> LONG;
        };
    }
}
