package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.util.List;
import java.util.function.Function;

/**
 * What is known of some values before they are read. Loops are chosen by it: where the bounds show that nothing can
 * overflow, nothing is checked.
 *
 * @param least no value is less, if the storage is {@code LONG}; for {@code DOUBLE}, its {@link DoubleVector#ordered} number,
 *     and for {@code WIDE}, its high half
 * @param greatest no value is greater, likewise
 */
public record VectorStatistics(Type type, PhysicalType storage, boolean nullable, long least, long greatest) {
    /** How much wider than its rows a range may be and still index an array. */
    private static final int SLACK = 4;

    private static final int ALWAYS_DENSE = 256;

    /** Any values of the type. */
    public static VectorStatistics of(Type type) {
        return new VectorStatistics(type, PhysicalType.of(type), true, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    public static VectorStatistics longs(Type type, boolean nullable, long least, long greatest) {
        return new VectorStatistics(type, PhysicalType.LONG, nullable, least, greatest);
    }

    /** Doubles within these bounds, which may be infinite. */
    public static VectorStatistics doubles(boolean nullable, double least, double greatest) {
        return new VectorStatistics(
                Type.DOUBLE,
                PhysicalType.DOUBLE,
                nullable,
                DoubleVector.ordered(least + 0.0),
                DoubleVector.ordered(greatest + 0.0));
    }

    /** Texts that are held as bytes. */
    public static VectorStatistics texts(boolean nullable) {
        return new VectorStatistics(Type.TEXT, PhysicalType.TEXT, nullable, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    /** For a batch that is to hold texts and wide decimals as objects. */
    public VectorStatistics boxed() {
        return storage == PhysicalType.TEXT || storage == PhysicalType.WIDE
                ? new VectorStatistics(type, PhysicalType.OBJECT, nullable, Long.MIN_VALUE, Long.MAX_VALUE)
                : this;
    }

    /** The same numbers, with bounds on their high halves. */
    public VectorStatistics widened() {
        return storage == PhysicalType.LONG
                ? new VectorStatistics(type, PhysicalType.WIDE, nullable, least >> 63, greatest >> 63)
                : this;
    }

    /** The lower bound of doubles, which is finite. */
    public double leastDouble() {
        return DoubleVector.ofOrdered(Math.max(least, DoubleVector.ordered(-Double.MAX_VALUE)));
    }

    public double greatestDouble() {
        return DoubleVector.ofOrdered(Math.min(greatest, DoubleVector.ordered(Double.MAX_VALUE)));
    }

    /** Whether these are {@code long}s that lie close enough together to index an array, for work on so many rows. */
    public boolean isDense(long rows) {
        return spansLessThan(Math.min(Integer.MAX_VALUE - 2, SLACK * rows + ALWAYS_DENSE));
    }

    /** Whether these are {@code long}s whose bounds differ by less than this. */
    public boolean spansLessThan(long most) {
        return storage == PhysicalType.LONG && greatest - least >= 0 && greatest - least < most;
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
        if (storage != other.storage
                && (storage == PhysicalType.WIDE || other.storage == PhysicalType.WIDE)
                && (storage == PhysicalType.LONG || other.storage == PhysicalType.LONG)) {
            return widened().or(other.widened());
        }
        PhysicalType common = storage == other.storage ? storage : PhysicalType.OBJECT;
        long low = Math.min(least, other.least);
        long high = Math.max(greatest, other.greatest);
        return new VectorStatistics(type, common, nullable || other.nullable, low, high);
    }
}
