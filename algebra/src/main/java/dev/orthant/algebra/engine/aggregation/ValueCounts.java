package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Bits;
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
    private final Scheduler scheduler;
    private final Vector dictionary;
    /** Where the entries of each value end. */
    private final int[] ends;

    /** A bit at the first entry of each value. */
    private final long[] firsts;

    private final int[] entryGroups;
    private final int[] entryCounts;

    ValueCounts(Scheduler scheduler, Table cells, KeyVector values, Codes numbers, int groups) {
        this.scheduler = scheduler;
        dictionary = values.dictionary();
        Buckets sorted = Buckets.of(scheduler, cells, values.codes(), numbers);
        ends = new int[Math.min(dictionary.size(), values.codes().limit())];

        // The entries overwrite the sorted groups, behind the place that is being read.
        int[] found = sorted.items();
        int[] counts = new int[found.length];
        int[] lastEntry = new int[groups];
        Arrays.fill(lastEntry, -1);
        firsts = Bits.allocate(found.length + 1L);
        int size = 0;
        for (int value = 0; value < ends.length; value++) {
            int first = size;
            Bits.set(firsts, first);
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
        // Each slice of the values has counts of its own, which must stay cheap beside its entries.
        int slices = Math.max(1, Math.min(scheduler.threads(), entryGroups.length / Math.max(1, size) / 4));
        for (int[] own : scheduler.map(
                slices,
                entryGroups.length,
                slice -> distinct(coarser, size, (int) ((long) ends.length * slice / slices), (int)
                        (ends.length * (slice + 1L) / slices)))) {
            Arrays.setAll(counts, group -> counts[group] + own[group]);
        }
        return LongVector.of(Type.INTEGER, counts, null);
    }

    private int[] distinct(int[] coarser, int size, int fromValue, int toValue) {
        int[] counts = new int[size];
        int[] lastValue = new int[size];
        Arrays.fill(lastValue, -1);
        int value = fromValue - 1;
        // One loop over the entries, since the end of each value's few would be mispredicted.
        for (int entry = fromValue == 0 ? 0 : ends[fromValue - 1], end = toValue == 0 ? 0 : ends[toValue - 1];
                entry < end;
                entry++) {
            value += (int) (firsts[entry >>> 6] >>> entry) & 1;
            int group = coarser[entryGroups[entry]];
            counts[group] += (lastValue[group] - value) >>> 31;
            lastValue[group] = value;
        }
        return counts;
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
