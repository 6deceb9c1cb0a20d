package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;

/**
 * What is known of some values before they are read. Loops are chosen by it: where the bounds show that nothing can
 * overflow, nothing is checked.
 *
 * @param least no value is less, if the storage is {@code LONG}
 * @param greatest no value is greater, if the storage is {@code LONG}
 */
public record Shape(Type type, Storage storage, boolean nullable, long least, long greatest) {
    /** Any values of the type. */
    public static Shape of(Type type) {
        return new Shape(type, Storage.of(type), true, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    public static Shape longs(Type type, boolean nullable, long least, long greatest) {
        return new Shape(type, Storage.LONG, nullable, least, greatest);
    }

    public Shape withNullable(boolean mayBeNull) {
        return new Shape(type, storage, mayBeNull, least, greatest);
    }

    /** Whether adding up this many of the values stays within a {@code long}. */
    public boolean sumFits(long count) {
        long room = Long.MAX_VALUE / Math.max(1, count);
        return storage == Storage.LONG && least >= -room && greatest <= room;
    }

    /** The values of either. */
    public Shape or(Shape other) {
        return new Shape(
                type,
                storage == other.storage ? storage : Storage.OBJECT,
                nullable || other.nullable,
                Math.min(least, other.least),
                Math.max(greatest, other.greatest));
    }
}
