package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Type;
import java.util.Arrays;

/**
 * How often each value occurs in each group, in the order of the values. The cells are sorted once, and then the mode or
 * distinct count of any coarser granularity takes one sweep.
 */
final class ValueCounts {
    private final Vector dictionary;
    /** Where the entries of each value end. */
    private final int[] ends;

    private final int[] entryGroups;
    private final int[] entryCounts;

    ValueCounts(Scheduler scheduler, Table cells, KeyVector values, Codes numbers, int groups) {
        dictionary = values.dictionary();
        Buckets sorted = Buckets.of(scheduler, cells, values.codes(), numbers);
        ends = new int[Math.min(dictionary.size(), values.codes().limit())];

        // The entries overwrite the sorted groups, behind the place that is being read.
        int[] found = sorted.items();
        int[] counts = new int[found.length];
        int[] lastEntry = new int[groups];
        Arrays.fill(lastEntry, -1);
        int size = 0;
        for (int value = 0; value < ends.length; value++) {
            int first = size;
            for (int i = sorted.start(value); i < sorted.end(value); i++) {
                int group = found[i];
                if (lastEntry[group] < first) {
                    lastEntry[group] = size;
                    found[size++] = group;
                }
                counts[lastEntry[group]]++;
            }
            ends[value] = size;
        }
        entryGroups = found;
        entryCounts = counts;
    }

    /** @param coarser the group in the wanted granularity of each group here */
    Vector distinct(int[] coarser, int size) {
        long[] counts = new long[size];
        int[] lastValue = new int[size];
        Arrays.fill(lastValue, -1);
        for (int value = 0, entry = 0; value < ends.length; value++) {
            for (; entry < ends[value]; entry++) {
                int group = coarser[entryGroups[entry]];
                counts[group] += (lastValue[group] - value) >>> 31;
                lastValue[group] = value;
            }
        }
        return LongVector.of(Type.INTEGER, counts, null);
    }

    Vector mode(int[] coarser, int size) {
        int[] modes = new int[size];
        Arrays.fill(modes, -1);
        int[] lastValue = modes.clone();
        int[] counts = new int[size];
        int[] most = new int[size];
        for (int value = 0, entry = 0; value < ends.length; value++) {
            for (; entry < ends[value]; entry++) {
                int group = coarser[entryGroups[entry]];
                counts[group] = entryCounts[entry] + (lastValue[group] == value ? counts[group] : 0);
                lastValue[group] = value;
                if (counts[group] > most[group]) {
                    most[group] = counts[group];
                    modes[group] = value;
                }
            }
        }
        return dictionary.take(modes);
    }
}
