package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.util.List;
import java.util.function.Function;

/**
 * What is known of some values before they are read. Loops are chosen by it: where the bounds show that nothing can
 * overflow, nothing is checked.
 *
 * @param least no value is less, if the storage is {@code LONG}
 * @param greatest no value is greater, if the storage is {@code LONG}
 */
public record VectorStatistics(Type type, PhysicalType storage, boolean nullable, long least, long greatest) {
    /** Any values of the type. */
    public static VectorStatistics of(Type type) {
        return new VectorStatistics(type, PhysicalType.of(type), true, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    public static VectorStatistics longs(Type type, boolean nullable, long least, long greatest) {
        return new VectorStatistics(type, PhysicalType.LONG, nullable, least, greatest);
    }

    public VectorStatistics withNullable(boolean mayBeNull) {
        return new VectorStatistics(type, storage, mayBeNull, least, greatest);
    }

    /** Whether adding up this many of the values stays within a {@code long}. */
    public boolean sumFits(long count) {
        long bound = Long.MAX_VALUE / Math.max(1, count);
        return storage == PhysicalType.LONG && least >= -bound && greatest <= bound;
    }

    /** Covers the values of all the parts, of which there is at least one. */
    public static <T> VectorStatistics union(List<T> parts, Function<T, VectorStatistics> statistics) {
        return parts.stream().map(statistics).reduce(VectorStatistics::or).orElseThrow();
    }

    /** Covers the values of both. */
    public VectorStatistics or(VectorStatistics other) {
        PhysicalType common = storage == other.storage ? storage : PhysicalType.OBJECT;
        long low = Math.min(least, other.least);
        long high = Math.max(greatest, other.greatest);
        return new VectorStatistics(type, common, nullable || other.nullable, low, high);
    }
}
