package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.aggregation.GroupIds;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.ConcurrentHashMap;

/** The facts of each group when a merge was computed, so that one group can be computed again without the others. */
final class GroupIndex {
    /** A row for each group of all the keys together. */
    private final Table finest;

    private final Buckets facts;

    /** Finds the finest groups within a coarser one. */
    private final ConcurrentHashMap<List<String>, HashIndex> indexes = new ConcurrentHashMap<>();

    /** @param numbers the fact that each cell of the merge's input came from */
    GroupIndex(Scheduler scheduler, Vector numbers, List<String> names, List<Vector> keys) {
        Table cells = Table.of(numbers.size());
        GroupIds groups = GroupIds.of(scheduler, cells, keys.asJava());
        finest = TableCopies.columns(scheduler, groups.size(), names.asJava(), name -> groups.key(names.indexOf(name)));
        int[] plain = Arrays.stream(numbers.longs()).mapToInt(Math::toIntExact).toArray();
        facts = Buckets.of(scheduler, cells, groups.numbers(), Codes.wrap(plain, Integer.MAX_VALUE));
    }

    /** Marks the numbers of the facts that have these values of these keys. */
    void mark(List<String> names, RowKey key, BitSet numbers) {
        HashIndex index = indexes.computeIfAbsent(names, unused -> new HashIndex(finest, names));
        for (int group = index.find(key); group != HashIndex.NONE; group = index.findAfter(group, key)) {
            for (int place = facts.start(group); place < facts.end(group); place++) {
                numbers.set(facts.items()[place]);
            }
        }
    }
}
