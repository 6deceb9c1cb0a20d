package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Turns values into codes over a sorted dictionary. */
final class DictionaryEncoding {
    /** How much wider than its rows a range may be and still serve as a dictionary. */
    private static final int SLACK = 4;

    private static final int ALWAYS_DENSE = 256;

    private DictionaryEncoding() {}

    static boolean isDense(VectorStatistics statistics, int size) {
        return spanIsWithin(statistics, Math.min(Integer.MAX_VALUE - 2, (long) SLACK * size + ALWAYS_DENSE));
    }

    static boolean spanIsWithin(VectorStatistics statistics, long most) {
        long span = statistics.greatest() - statistics.least();
        return span >= 0 && span < most;
    }

    /** Each value's distance from the least is its code. */
    static KeyVector offsets(LongVector vector) {
        long least = vector.statistics().least();
        int span = (int) (vector.statistics().greatest() - least + 1);
        int[] codes = new int[vector.size()];
        for (int row = 0; row < codes.length; row++) {
            codes[row] = vector.isNull(row) ? span : (int) (vector.values[row] - least);
        }
        Codes stored = Codes.of(codes, vector.statistics().nullable() ? span + 1 : span);
        return new KeyVector(stored, new SequenceVector(vector.type(), least, span));
    }

    static KeyVector longs(LongVector vector) {
        int[] codes = new int[vector.size()];
        long[] distinct = rank(vector.values, vector::isNull, codes);
        return KeyVector.of(codes, LongVector.of(vector.type(), distinct, null));
    }

    static KeyVector doubles(DoubleVector vector) {
        long[] ordered = new long[vector.size()];
        Arrays.setAll(ordered, row -> DoubleVector.ordered(vector.values[row]));
        int[] codes = new int[ordered.length];
        long[] distinct = rank(ordered, row -> Double.isNaN(vector.values[row]), codes);
        double[] dictionary = new double[distinct.length];
        Arrays.setAll(dictionary, code -> DoubleVector.ofOrdered(distinct[code]));
        return KeyVector.of(codes, DoubleVector.of(dictionary));
    }

    /** The same keys over a dictionary of only the values that they use. */
    static KeyVector tightened(KeyVector keys) {
        int[] codes = keys.codes().toArray();
        long[] values = Arrays.stream(codes).asLongStream().toArray();
        long[] used = rank(values, row -> values[row] >= keys.nullCode(), codes);
        for (int row = 0; row < codes.length; row++) {
            codes[row] += values[row] == keys.allCode() ? 1 : 0;
        }
        long least = keys.statistics().least();
        Arrays.setAll(used, code -> least + used[code]);
        return KeyVector.of(codes, LongVector.of(keys.type(), used, null));
    }

    /** Writes each value's rank among the distinct values, which it returns in order. Null ranks after them. */
    private static long[] rank(long[] values, IntPredicate isNull, int[] codes) {
        LongIndex index = new LongIndex();
        for (int row = 0; row < codes.length; row++) {
            codes[row] = isNull.test(row) ? -1 : index.add(values[row]);
        }
        long[] distinct = index.keys();
        int[] order = Codes.identity(distinct.length).toArray();
        RadixSort.sort(distinct, order);
        renumber(codes, order);
        return distinct;
    }

    static KeyVector objects(ObjectVector vector) {
        Map<Object, Integer> numbers = new HashMap<>();
        int[] codes = new int[vector.size()];
        for (int row = 0; row < codes.length; row++) {
            Object value = vector.get(row);
            codes[row] = value == null ? -1 : numbers.computeIfAbsent(value, unused -> numbers.size());
        }
        return sorted(vector.type(), numbers, codes);
    }

    /** Keys from values that were numbered as they came, with -1 for null. */
    static KeyVector sorted(Type type, Map<Object, Integer> numbers, int[] codes) {
        List<Map.Entry<Object, Integer>> entries = new ArrayList<>(numbers.entrySet());
        entries.sort((first, second) -> Values.compare(first.getKey(), second.getKey()));
        renumber(codes, entries.stream().mapToInt(Map.Entry::getValue).toArray());
        List<Object> values = entries.stream().map(Map.Entry::getKey).toList();
        return KeyVector.of(codes, VectorBuilder.plain(type, values));
    }

    private static void renumber(int[] codes, int[] order) {
        int[] ranks = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        for (int row = 0; row < codes.length; row++) {
            codes[row] = codes[row] < 0 ? order.length : ranks[codes[row]];
        }
    }
}
