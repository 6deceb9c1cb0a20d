package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.LongIndex;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers keys that are too sparse to index an array. Each thread owns the keys of one part of the hashes, so no table
 * is shared or merged.
 */
final class HashedKeys {
    private HashedKeys() {}

    static GroupIds group(Scheduler scheduler, Table table, List<Codes> keys) {
        int[] rows = table.rows();
        long[] packed = new long[rows.length];
        long space = 1;
        for (Codes key : keys) {
            if (space > Long.MAX_VALUE / key.limit()) {
                // The keys so far shrink to their numbers, which leaves room for more.
                space = Math.max(1, renumber(scheduler, packed));
            }
            int[] codes = table.isMasked() ? key.take(rows, 0) : key.toArray();
            for (int i = 0; i < packed.length; i++) {
                packed[i] = packed[i] * key.limit() + codes[i];
            }
            space *= key.limit();
        }
        // One row of each group, from which its keys are read.
        int[] examples = new int[renumber(scheduler, packed)];
        int[] numbers = new int[table.size()];
        for (int i = 0; i < rows.length; i++) {
            numbers[rows[i]] = (int) packed[i];
            examples[(int) packed[i]] = rows[i];
        }
        return new GroupIds(Codes.wrap(numbers, examples.length), examples.length, index -> {
            Codes key = keys.get(index);
            return Codes.of(key.take(examples, 0), key.limit());
        });
    }

    /** Replaces each key by its number, and says how many there are. */
    private static int renumber(Scheduler scheduler, long[] keys) {
        int parts = Integer.highestOneBit(scheduler.threads());
        int[] places = new int[keys.length];
        int[] starts = new int[parts + 1];
        for (long key : keys) {
            starts[part(key, parts) + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        for (int place = 0; place < keys.length; place++) {
            places[next[part(keys[place], parts)]++] = place;
        }
        int[] numbers = new int[keys.length];
        int[] sizes = new int[parts];
        scheduler.each(parts, keys.length, part -> {
            LongIndex index = new LongIndex();
            for (int i = starts[part]; i < starts[part + 1]; i++) {
                if (i % Rows.BATCH == 0) {
                    scheduler.checkCancelled();
                }
                numbers[i] = index.add(keys[places[i]]);
            }
            sizes[part] = index.size();
        });
        int size = 0;
        for (int part = 0; part < parts; part++) {
            for (int i = starts[part]; i < starts[part + 1]; i++) {
                keys[places[i]] = (long) size + numbers[i];
            }
            size += sizes[part];
        }
        return size;
    }

    private static int part(long key, int parts) {
        return (int) (LongIndex.hash(key) >>> 24) & (parts - 1);
    }
}
