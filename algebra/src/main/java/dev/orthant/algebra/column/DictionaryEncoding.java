package dev.orthant.algebra.column;

import dev.orthant.algebra.model.All;
import java.util.Arrays;
import java.util.List;

/** Turns values into codes over a sorted dictionary. Equal values are found by hashing, so only distinct ones are sorted. */
public final class DictionaryEncoding {
    /** A dictionary of this size stays in the cache, so reading it in any order costs little. */
    private static final int FEW_VALUES = 1 << 12;

    /** How many rows must share a number, on average, before a column of them gets a dictionary. */
    private static final int ROWS_PER_NUMBER = 4;

    private DictionaryEncoding() {}

    /**
     * A column of numbers in the form that is best to keep. Those of eight bytes get a dictionary if they have few values,
     * however far apart those lie. A sample spares most other columns the attempt.
     */
    public static Vector compact(Scheduler scheduler, Vector numbers) {
        int size = numbers.size();
        if (numbers instanceof Coded || size < ROWS_PER_NUMBER * FEW_VALUES) {
            return numbers;
        }
        int[] sample = new int[FEW_VALUES];
        Arrays.setAll(sample, index -> (int) Long.remainderUnsigned(LongIndex.hash(index), size));
        if (HashGrouping.of(Scheduler.SERIAL, Table.of(FEW_VALUES), List.of(numbers.take(sample)))
                        .size()
                > FEW_VALUES / ROWS_PER_NUMBER) {
            return numbers;
        }
        Table all = Table.of(size);
        HashGrouping groups = HashGrouping.of(scheduler, all, List.of(numbers));
        return groups.size() <= Math.min(CharCodes.LIMIT, size / ROWS_PER_NUMBER)
                ? sorted(scheduler, groups.key(scheduler, numbers), all, groups.numbers())
                : numbers;
    }

    /** Whether to store a column of texts or wide decimals with a dictionary. Values that hardly repeat are best kept in row order. */
    public static boolean pays(long values, long rows) {
        return values <= Math.max(FEW_VALUES, rows / 2);
    }

    /** The keys of a table's cells. Their limit is in proportion to the rows, so work on them may allocate by the code. */
    public static KeyVector of(Scheduler scheduler, Table table, Vector vector) {
        boolean dense = vector.statistics().isDense(vector.size());
        if (vector instanceof KeyVector keys && (dense || !(keys.dictionary() instanceof SequenceVector))) {
            return keys;
        } else if (vector instanceof SequenceVector) {
            return new KeyVector(Codes.identity(vector.size()), vector);
        } else if (vector instanceof LookupVector lookup && lookup.entries().size() <= table.cells()) {
            Vector entries = lookup.entries();
            KeyVector keys = of(scheduler, Table.of(entries.size()), entries);
            return (table.cells() > CharCodes.LIMIT ? withoutGaps(keys) : keys).at(lookup.codes());
        } else if (dense) {
            return (KeyVector)
                    VectorWriter.of(vector.statistics(), vector.size()).copy(scheduler, table, vector);
        } else if (vector.statistics().storage() == PhysicalType.OBJECT) {
            return ofObjects(table, vector);
        }
        HashGrouping groups = HashGrouping.of(scheduler, table, List.of(vector));
        return sorted(scheduler, groups.key(scheduler, vector), table, groups.numbers());
    }

    /** Few keys that leave most of their range unused, as the starts of months do, with a dictionary of just their values. */
    private static KeyVector withoutGaps(KeyVector keys) {
        if (keys.size() > FEW_VALUES || !(keys.dictionary() instanceof SequenceVector)) {
            return keys;
        }
        Table all = Table.of(keys.size());
        if (2 * Bits.count(UsedCodes.of(Scheduler.SERIAL, all, keys.codes()))
                > keys.codes().limit()) {
            return keys;
        }
        HashGrouping groups = HashGrouping.of(Scheduler.SERIAL, all, List.of(keys));
        return sorted(Scheduler.SERIAL, groups.key(Scheduler.SERIAL, keys), all, groups.numbers());
    }

    /**
     * Keys from values that were numbered in any order.
     *
     * @param distinct the value of each number; one may be null and one ALL
     */
    public static KeyVector sorted(Scheduler scheduler, Vector distinct, Table table, Codes numbers) {
        int[] order = new RowSorter(scheduler, Table.of(distinct.size()))
                .by(List.of(new SortColumn(distinct, false)))
                .rows();
        int[] ranks = new int[Math.max(1, order.length)];
        scheduler.ranges(order.length, (from, to) -> {
            for (int rank = from; rank < to; rank++) {
                ranks[order[rank]] = rank;
            }
        });
        int limit = order.length;
        int values = order.length;
        if (values > 0 && distinct.get(order[values - 1]) == All.ALL) {
            values--;
        }
        if (values > 0 && distinct.get(order[values - 1]) == null) {
            values--;
        } else if (values < order.length) {
            // The code of ALL comes after that of null, which no cell has.
            ranks[order[values]] = limit++;
        }
        Vector dictionary =
                dictionary(scheduler, distinct, values == order.length ? order : Arrays.copyOf(order, values));
        return new KeyVector(numbers.translate(ranks, limit).stored(scheduler, table), dictionary);
    }

    /**
     * The keys of some sorted dictionaries that stand end to end. Merging them reads each in order, where hashing would not.
     *
     * @param starts where each starts, and where the last ends
     */
    static KeyVector merged(Scheduler scheduler, Vector values, Compared compared, int[] starts) {
        int[] order = Codes.identity(values.size()).toArray();
        int last = starts.length - 1;
        for (int width = 1; width < last; width *= 2) {
            int[] merged = new int[order.length];
            for (int part = 0; part < last; part += 2 * width) {
                int middle = starts[Math.min(last, part + width)];
                int end = starts[Math.min(last, part + 2 * width)];
                for (int to = starts[part], left = to, right = middle; to < end; to++) {
                    boolean leftFirst =
                            right == end || (left < middle && compared.compare(order[left], order[right]) <= 0);
                    merged[to] = leftFirst ? order[left++] : order[right++];
                }
            }
            scheduler.checkCancelled();
            order = merged;
        }
        int[] codes = new int[order.length];
        int distinct = 0;
        for (int row : order) {
            if (distinct == 0 || compared.compare(order[distinct - 1], row) != 0) {
                order[distinct++] = row;
            }
            codes[row] = distinct - 1;
        }
        return new KeyVector(
                Codes.wrap(codes, distinct), dictionary(scheduler, values, Arrays.copyOf(order, distinct)));
    }

    private static Vector dictionary(Scheduler scheduler, Vector values, int[] rows) {
        Vector taken = values.takePlain(scheduler, rows);
        return taken instanceof TextVector texts ? texts.contiguous() : taken;
    }

    private static KeyVector ofObjects(Table table, Vector vector) {
        DistinctValues distinct = new DistinctValues(vector.type());
        int[] codes = new int[vector.size()];
        int[] number = {0};
        for (int row : table.rows()) {
            Object value = vector.get(row);
            if (value != null) {
                distinct.numberAll(List.of(value), number);
            }
            codes[row] = value == null ? -1 : number[0];
        }
        Vector values = distinct.values(Codes.anyNegative(codes) || distinct.size() == 0);
        Arrays.setAll(codes, row -> codes[row] < 0 ? distinct.size() : codes[row]);
        return sorted(Scheduler.SERIAL, values, Table.of(codes.length), Codes.wrap(codes, values.size()));
    }
}
