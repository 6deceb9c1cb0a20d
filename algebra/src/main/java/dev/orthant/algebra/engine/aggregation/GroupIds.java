package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The cells of a table, numbered from 0 without gaps so that those with equal keys share a number.
 *
 * @param numbers the group of each cell; a masked row has any number within the limit
 * @param keys gives one key's code in each group, by the key's index
 */
public record GroupIds(Codes numbers, int size, IntFunction<Codes> keys) {
    /** A bit for each possible key is cheaper than hashing while there are no more than this many for each cell. */
    private static final int BITS_PER_CELL = 64;

    private static final int ALWAYS_PACKED = 1 << 12;

    /** A table of ranks is faster than counting bits while it stays in the cache. */
    private static final int CACHED_RANKS = 1 << 16;

    public static GroupIds of(ExpressionExecutor cells, Iterable<TypedExpression> keys) {
        List<Codes> codes = new ArrayList<>();
        keys.forEach(key -> codes.add(cells.vector(key).keys().codes()));
        return of(cells.scheduler(), cells.table(), codes);
    }

    public static GroupIds of(Scheduler scheduler, Table table, List<Codes> keys) {
        double space = keys.stream().mapToDouble(Codes::limit).reduce(1, (product, limit) -> product * limit);
        boolean dense =
                space <= Math.min(VectorBuilder.MAX_ROWS, ALWAYS_PACKED + (double) BITS_PER_CELL * table.cells());
        return dense ? packed(scheduler, table, keys) : HashedKeys.group(scheduler, table, keys);
    }

    /** The one group of a grand total, which is there even without cells. */
    static GroupIds whole(Table table) {
        return new GroupIds(Codes.constant(table.size(), 0), 1, index -> {
            throw new IndexOutOfBoundsException(index);
        });
    }

    /** The keys as the digits of one number. The groups are in coordinate order. */
    private static GroupIds packed(Scheduler scheduler, Table table, List<Codes> keys) {
        Codes packed = Codes.pack(table.size(), keys);
        long[] occupied = UsedCodes.of(scheduler, table, packed);
        int[] used = Bits.list(occupied);
        Codes numbers = packed;
        if (used.length < packed.limit()
                && packed.limit() <= Math.max(ALWAYS_PACKED, Math.min(CACHED_RANKS, table.cells()))) {
            int[] ranks = new int[packed.limit()];
            for (int rank = 0; rank < used.length; rank++) {
                ranks[used[rank]] = rank;
            }
            numbers = packed.translate(ranks, used.length);
        } else if (used.length < packed.limit()) {
            numbers = packed.ranked(occupied);
        }
        return new GroupIds(numbers, used.length, index -> digits(used, keys, index));
    }

    private static Codes digits(int[] ascending, List<Codes> keys, int index) {
        int limit = keys.get(index).limit();
        int unit = keys.subList(index + 1, keys.size()).stream()
                .mapToInt(Codes::limit)
                .reduce(1, Math::multiplyExact);
        int[] digits = new int[ascending.length];
        for (int group = 0; group < digits.length; group++) {
            int leading = unit == 1 ? ascending[group] : ascending[group] / unit;
            digits[group] = index == 0 ? leading : leading % limit;
        }
        return Codes.of(digits, limit);
    }

    public Codes key(int index) {
        return keys.apply(index);
    }
}
