package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.RadixSort;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.aggregation.GroupIds;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Top;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs {@code top} and {@code bottom}: a heap for each partition finds the worst score to keep, and few cells are sorted. */
final class TopN {
    private TopN() {}

    static Table run(Top top, ExpressionExecutor cells) {
        Table input = cells.table();
        Vector scores = cells.vector(top.score());
        GroupIds partitions = GroupIds.of(cells, top.partition());
        boolean few = top.count() > 0 && top.count() < input.cells() / Math.max(1, partitions.size());
        int[] rows = few
                ? candidates(input.rows(), priorities(scores, top.descending()), partitions, (int) top.count())
                : input.rows();

        KeyVector ranks = scores.take(rows).keys();
        int[] groups = partitions.numbers().take(rows, 0);
        List<Codes> keys = new ArrayList<>(
                List.of(Codes.wrap(groups, partitions.size()), top.descending() ? ranks.descending() : ranks.codes()));
        if (!top.withTies()) {
            for (String name : top.heading().dimensionNames()) {
                keys.add(input.column(name).take(rows).keys().codes());
            }
        }
        int[] order = RadixSort.order(Codes.identity(rows.length).toArray(), keys);
        long[] mask = Bits.allocate(input.size());
        int kept = 0;
        int lastRank = -1;
        for (int i = 0; i < order.length; i++) {
            kept = i > 0 && groups[order[i]] == groups[order[i - 1]] ? kept : 0;
            int rank = ranks.codes().get(order[i]);
            if (kept < top.count() || (top.withTies() && kept > 0 && rank == lastRank)) {
                Bits.set(mask, rows[order[i]]);
                kept++;
                lastRank = rank;
            }
        }
        return input.masked(mask);
    }

    /** A number for each row that is greater for a better score. Null gets the least number. */
    private static long[] priorities(Vector scores, boolean descending) {
        long[] priorities = new long[scores.size()];
        Vector numbers = scores;
        if (scores.statistics().storage() == PhysicalType.OBJECT) {
            KeyVector keys = scores.keys();
            numbers = new KeyVector(keys.codes(), new SequenceVector(Type.INTEGER, 0, keys.nullCode()));
        }
        Batch batch = new Batch(numbers.statistics());
        Rows rows = new Rows();
        for (int start = 0; start < priorities.length; start += Rows.BATCH) {
            numbers.read(rows.run(start, Math.min(Rows.BATCH, priorities.length - start)), batch);
            for (int i = 0; i < rows.count(); i++) {
                long value = batch.longs.length > 0 ? batch.longs[i] : DoubleVector.ordered(batch.doubles[i]);
                priorities[start + i] = batch.isNull(i) ? Long.MIN_VALUE : descending ? value : ~value;
            }
        }
        return priorities;
    }

    /** The rows that are at least as good as the last one to keep in their partition. */
    private static int[] candidates(int[] rows, long[] priorities, GroupIds partitions, int count) {
        int[] groups = partitions.numbers().take(rows, 0);
        long[] heaps = new long[partitions.size() * count];
        Arrays.fill(heaps, Long.MIN_VALUE);
        for (int i = 0; i < rows.length; i++) {
            if (priorities[rows[i]] > heaps[groups[i] * count]) {
                replaceWorst(heaps, groups[i] * count, count, priorities[rows[i]]);
            }
        }
        return IntStream.range(0, rows.length)
                .filter(i -> priorities[rows[i]] >= heaps[groups[i] * count])
                .map(i -> rows[i])
                .toArray();
    }

    private static void replaceWorst(long[] heaps, int root, int size, long priority) {
        int place = 0;
        while (place < size / 2) {
            int child = 2 * place + 1;
            child += child + 1 < size && heaps[root + child + 1] < heaps[root + child] ? 1 : 0;
            if (heaps[root + child] >= priority) {
                break;
            }
            heaps[root + place] = heaps[root + child];
            place = child;
        }
        heaps[root + place] = priority;
    }
}
