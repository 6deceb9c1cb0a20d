package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.VectorBuilder;
import java.util.List;
import java.util.function.IntFunction;

/** The cells of a table, numbered from 0 without gaps so that those with equal keys share a number. */
public final class GroupIds {
    /** A bit for each possible key is cheaper than hashing while there are no more than this many for each cell. */
    private static final int BITS_PER_CELL = 64;

    private static final int ALWAYS_PACKED = 1 << 12;

    /** A table of ranks is faster than counting bits while it stays in the cache. */
    private static final int CACHED_RANKS = 1 << 16;

    private final Codes numbers;
    private final int size;
    private final IntFunction<Codes> keys;

    private GroupIds(Codes numbers, int size, IntFunction<Codes> keys) {
        this.numbers = numbers;
        this.size = size;
        this.keys = keys;
    }

    public static GroupIds of(Scheduler scheduler, Table table, List<Codes> keys) {
        double space = keys.stream().mapToDouble(Codes::limit).reduce(1, (product, limit) -> product * limit);
        if (space <= Math.min(VectorBuilder.MAX_ROWS, ALWAYS_PACKED + (double) BITS_PER_CELL * table.cells())) {
            return packed(scheduler, table, keys);
        }
        HashedKeys hashed = HashedKeys.of(scheduler, table, keys);
        return new GroupIds(
                hashed.numbers(),
                hashed.size(),
                index -> Codes.of(
                        keys.get(index).take(hashed.examples(), 0),
                        keys.get(index).limit()));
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

    /** The group of each cell. A row that is no cell has any number within the limit. */
    public Codes numbers() {
        return numbers;
    }

    public int size() {
        return size;
    }

    /** One key's code in each group. */
    public Codes key(int index) {
        return keys.apply(index);
    }
}
