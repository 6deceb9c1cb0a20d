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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The keys of some cells, ready for grouping. Few enough codes are packed into one number, and other keys are hashed. */
final class GroupKeys {
    /** A bit for each possible key is cheaper than hashing while there are no more than this many for each cell. */
    private static final int BITS_PER_CELL = 16;

    private static final int ALWAYS_PACKED = 1 << 12;

    /** A table of ranks is faster than counting bits while it stays in the cache. */
    private static final int CACHED_RANKS = 1 << 16;

    /** Up to this many entries of a lookup are sorted, which costs little and gives the key a dictionary. */
    private static final int FEW_ENTRIES = 1 << 12;

    private final Scheduler scheduler;
    private final Table table;

    /** Each key in the form in which it is best compared, and the way back from that form. */
    private final List<Vector> compared = new ArrayList<>();

    private final List<UnaryOperator<Vector>> decoders = new ArrayList<>();
    private final Optional<Codes> packed;

    GroupKeys(Scheduler scheduler, Table table, List<Vector> keys) {
        this.scheduler = scheduler;
        this.table = table;
        keys.forEach(this::add);
        if (!fitsPacked() && compared.stream().allMatch(KeyVector.class::isInstance)) {
            // A filter may have left few of the codes.
            IntStream.range(0, keys.size()).forEach(this::dropUnusedCodes);
        }
        packed = fitsPacked()
                ? Optional.of(Codes.pack(
                        table.size(),
                        IntStream.range(0, keys.size())
                                .mapToObj(index -> coded(index).codes())
                                .toList()))
                : Optional.empty();
    }

    private boolean fitsPacked() {
        double space = 1;
        for (Vector key : compared) {
            space *= key instanceof KeyVector coded ? coded.codes().limit() : Double.POSITIVE_INFINITY;
        }
        return space <= Math.min(VectorBuilder.MAX_ROWS, ALWAYS_PACKED + (double) BITS_PER_CELL * table.cells());
    }

    private void dropUnusedCodes(int index) {
        KeyVector key = coded(index);
        int limit = key.codes().limit();
        int[] used = limit <= Math.min(FEW_ENTRIES, table.cells())
                ? Bits.list(UsedCodes.of(scheduler, table, key.codes()))
                : new int[0];
        if (used.length > 0 && used.length <= limit / 2) {
            UnaryOperator<Vector> decoder = decoders.get(index);
            compared.set(
                    index,
                    key.codes().translate(ranks(used, limit), used.length).asIntegers());
            decoders.set(
                    index,
                    ranks -> decoder.apply(
                            new KeyVector(((KeyVector) ranks).codes().translate(used, limit), key.dictionary())));
        }
    }

    /** For each code below the limit, its place among the used ones. */
    private static int[] ranks(int[] used, int limit) {
        int[] ranks = new int[limit];
        for (int rank = 0; rank < used.length; rank++) {
            ranks[used[rank]] = rank;
        }
        return ranks;
    }

    private void add(Vector key) {
        int entries = key instanceof LookupVector lookup ? lookup.entries().size() : Integer.MAX_VALUE;
        if (key instanceof LookupVector lookup
                && entries > FEW_ENTRIES
                && entries <= table.cells()
                && !(lookup.entries() instanceof KeyVector)) {
            GroupIds distinct = GroupIds.of(scheduler, Table.of(entries), List.of(lookup.entries()));
            compared.add(lookup.codes()
                    .translate(distinct.numbers().toArray(), distinct.size())
                    .asIntegers());
            decoders.add(numbers -> new LookupVector(((KeyVector) numbers).codes(), distinct.key(0)));
            return;
        }
        boolean encoded = entries <= table.cells()
                || key.statistics().isDense(table.cells())
                || key.statistics().storage() == PhysicalType.OBJECT;
        compared.add(encoded && !(key instanceof KeyVector) ? DictionaryEncoding.of(scheduler, table, key) : key);
        decoders.add(UnaryOperator.identity());
    }

    private KeyVector coded(int index) {
        return (KeyVector) compared.get(index);
    }

    /** The keys as the digits of one number, if they are few enough. Some of those numbers may belong to no cell. */
    Optional<Codes> packed() {
        return packed;
    }

    GroupIds groups() {
        if (packed.isPresent()) {
            return groups(UsedCodes.of(scheduler, table, packed.get()));
        }
        HashGrouping groups = HashGrouping.of(scheduler, table, compared);
        return decoded(groups.numbers(), groups.size(), index -> groups.key(scheduler, compared.get(index)));
    }

    /** The groups of {@link #packed} keys, given a bit for each number that a cell has. They are in the order of those bits, unless each row is one. */
    GroupIds groups(long[] occupied) {
        if (Bits.count(occupied) == table.size()) {
            // Each row is its own group, so the states are written in the order of the rows.
            return decoded(Codes.identity(table.size()), table.size(), compared::get);
        }
        Codes numbers = packed.orElseThrow();
        int[] used = Table.of(numbers.limit()).masked(occupied).rows(scheduler);
        if (used.length < numbers.limit()
                && numbers.limit() <= Math.max(ALWAYS_PACKED, Math.min(CACHED_RANKS, table.cells()))) {
            numbers = numbers.translate(ranks(used, numbers.limit()), used.length);
        } else if (used.length < numbers.limit()) {
            numbers = numbers.ranked(occupied);
        }
        return decoded(
                numbers,
                used.length,
                index -> new KeyVector(digits(used, index), coded(index).dictionary()));
    }

    private GroupIds decoded(Codes numbers, int size, IntFunction<Vector> keys) {
        return new GroupIds(numbers, size, index -> decoders.get(index).apply(keys.apply(index)));
    }

    private Codes digits(int[] numbers, int index) {
        int limit = coded(index).codes().limit();
        int unit = IntStream.range(index + 1, compared.size())
                .map(later -> coded(later).codes().limit())
                .reduce(1, Math::multiplyExact);
        return Codes.wrap(numbers, packed.orElseThrow().limit())
                .digit(unit, limit)
                .stored(scheduler, Table.of(numbers.length));
    }
}
