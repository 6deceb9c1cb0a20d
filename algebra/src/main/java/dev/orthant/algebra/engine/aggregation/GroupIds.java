package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.HashGrouping;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The cells of a table, numbered from 0 without gaps so that those with equal keys share a number.
 *
 * @param numbers the group of each cell; a masked row has any number within the limit
 * @param keys gives one key's value in each group, by the key's index; a {@link KeyVector} keeps its dictionary
 */
public record GroupIds(Codes numbers, int size, IntFunction<Vector> keys) {
    /** A bit for each possible key is cheaper than hashing while there are no more than this many for each cell. */
    private static final int BITS_PER_CELL = 16;

    private static final int ALWAYS_PACKED = 1 << 12;

    /** A table of ranks is faster than counting bits while it stays in the cache. */
    private static final int CACHED_RANKS = 1 << 16;

    /** Up to this many entries of a lookup are sorted, which costs little and gives the key a dictionary. */
    private static final int FEW_ENTRIES = 1 << 12;

    /** A key in the form in which it is best compared, and the way back from that form. */
    private record Key(Vector compared, UnaryOperator<Vector> values) {}

    public static GroupIds of(ExpressionExecutor cells, Iterable<TypedExpression> keys) {
        List<Vector> vectors = new ArrayList<>();
        keys.forEach(key -> vectors.add(cells.vector(key)));
        return of(cells.scheduler(), cells.table(), vectors);
    }

    public static GroupIds of(Scheduler scheduler, Table table, List<Vector> columns) {
        List<Key> keys =
                columns.stream().map(column -> key(scheduler, table, column)).toList();
        List<Vector> compared = keys.stream().map(Key::compared).toList();
        double space = 1;
        for (Vector key : compared) {
            space *= key instanceof KeyVector coded ? coded.codes().limit() : Double.POSITIVE_INFINITY;
        }
        boolean dense =
                space <= Math.min(VectorBuilder.MAX_ROWS, ALWAYS_PACKED + (double) BITS_PER_CELL * table.cells());
        GroupIds groups = dense
                ? packed(
                        scheduler,
                        table,
                        compared.stream().map(KeyVector.class::cast).toList())
                : hashed(scheduler, table, compared);
        return new GroupIds(
                groups.numbers, groups.size, index -> keys.get(index).values.apply(groups.key(index)));
    }

    private static Key key(Scheduler scheduler, Table table, Vector column) {
        if (column instanceof KeyVector) {
            return new Key(column, UnaryOperator.identity());
        }
        int entries = column instanceof LookupVector lookup ? lookup.entries().size() : Integer.MAX_VALUE;
        if (column instanceof LookupVector lookup && entries > FEW_ENTRIES && entries <= table.cells()) {
            GroupIds distinct = of(scheduler, Table.of(entries), List.of(lookup.entries()));
            Codes codes = lookup.codes().translate(distinct.numbers.toArray(), distinct.size);
            return new Key(
                    codes.asIntegers(), numbers -> new LookupVector(((KeyVector) numbers).codes(), distinct.key(0)));
        }
        boolean encoded = entries <= table.cells()
                || column.statistics().isDense(table.cells())
                || column.statistics().storage() == PhysicalType.OBJECT;
        return new Key(encoded ? DictionaryEncoding.of(scheduler, table, column) : column, UnaryOperator.identity());
    }

    private static GroupIds hashed(Scheduler scheduler, Table table, List<Vector> keys) {
        HashGrouping groups = HashGrouping.of(scheduler, table, keys);
        return new GroupIds(groups.numbers(), groups.size(), index -> groups.key(scheduler, keys.get(index)));
    }

    /** The one group of a grand total, which is there even without cells. */
    static GroupIds whole(Table table) {
        return new GroupIds(Codes.constant(table.size(), 0), 1, index -> {
            throw new IndexOutOfBoundsException(index);
        });
    }

    /** The keys as the digits of one number. */
    private static GroupIds packed(Scheduler scheduler, Table table, List<KeyVector> columns) {
        List<Codes> keys = columns.stream().map(KeyVector::codes).toList();
        Codes packed = Codes.pack(table.size(), keys);
        long[] occupied = UsedCodes.of(scheduler, table, packed);
        if (Bits.count(occupied) == table.size()) {
            // Each row is a group, so its states can be written in order.
            return new GroupIds(Codes.identity(table.size()), table.size(), columns::get);
        }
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
        return new GroupIds(
                numbers,
                used.length,
                index -> new KeyVector(
                        digits(used, keys, index), columns.get(index).dictionary()));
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

    public Vector key(int index) {
        return keys.apply(index);
    }
}
