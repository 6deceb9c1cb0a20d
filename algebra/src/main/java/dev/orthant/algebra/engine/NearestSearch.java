package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.RowSorter;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SortColumn;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.NearestJoin;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs a nearest join. The right cells are sorted by their keys and values, and each left cell searches the range of its
 * keys. Values become numbers that are turned round for an upward search, so that the partner is always the last cell
 * whose number is low enough.
 */
final class NearestSearch {
    private final Scheduler scheduler;
    private final NearestJoin join;
    private final Table left;
    private final Table right;
    private final long flip;
    private final Codes leftGroups;
    private final Vector leftValues;

    /** The right rows that have a value, in order; their numbers; and where each group starts among them. */
    private final int[] order;

    private final long[] numbers;
    private final int[] starts;

    NearestSearch(Scheduler scheduler, NearestJoin join, Table leftCells, Table rightCells) {
        this.scheduler = scheduler;
        this.join = join;
        flip = join.nearest().looksDown() ? 0 : -1;
        left = TableCopies.compactIfSparse(scheduler, leftCells);
        String ours = join.nearest().left();
        String theirs = join.nearest().right();
        right = TableCopies.compact(scheduler, CellTests.notNull(scheduler, rightCells, rightCells.column(theirs)));
        List<Vector> values = numeric(left.column(ours), right.column(theirs));
        leftValues = values.get(0);

        JoinKeyEncoder groups = JoinKeyEncoder.of(scheduler, left, right, join.on());
        leftGroups = groups.left();
        SortColumn byGroup = new SortColumn(groups.right().asIntegers(), false);
        order = new RowSorter(scheduler, right)
                .by(List.of(byGroup, new SortColumn(values.get(1), flip != 0)))
                .rows();
        starts = new int[Math.max(leftGroups.limit(), groups.right().limit()) + 1];
        for (int group : groups.right().toArray()) {
            starts[group + 1]++;
        }
        for (int group = 1; group < starts.length; group++) {
            starts[group] += starts[group - 1];
        }
        numbers = sorted(values.get(1));
    }

    /** Both columns as numbers that compare as they do. Texts and wide decimals give their ranks among all values. */
    private List<Vector> numeric(Vector ours, Vector theirs) {
        PhysicalType storage = ours.statistics().or(theirs.statistics()).storage();
        if (storage == PhysicalType.LONG || storage == PhysicalType.DOUBLE) {
            return List.of(ours, theirs);
        }
        KeyVector first = DictionaryEncoding.of(scheduler, left, ours).withoutAll();
        KeyVector second = DictionaryEncoding.of(scheduler, right, theirs).withoutAll();
        Vector entries = Concatenation.of(scheduler, List.of(first.entries(), second.entries()));
        KeyVector ranks = DictionaryEncoding.of(scheduler, Table.of(entries.size()), entries)
                .ranks();
        return List.of(
                ranks.at(first.codes()),
                ranks.at(second.codes().plus(first.codes().limit(), entries.size())));
    }

    /** It has one number to spare, which the search of an empty range at the end may read. */
    private long[] sorted(Vector values) {
        long[] sorted = new long[order.length + 1];
        scheduler.share(Table.of(order.length), () -> {
            Rows rows = new Rows();
            Batch batch = new Batch(values.statistics());
            long[] scratch = new long[Rows.BATCH];
            return places -> {
                rows.copy(order, places.start(), places.count());
                values.read(rows, batch);
                long[] own = batch.ordered(rows.count(), scratch);
                for (int i = 0; i < rows.count(); i++) {
                    sorted[places.start() + i] = own[i] ^ flip;
                }
            };
        });
        return sorted;
    }

    Table run() {
        int[] partners = new int[left.size()];
        Arrays.fill(partners, -1);
        long[] matched = Bits.allocate(left.size());
        if (order.length > 0) {
            scheduler.share(left, () -> new Prober(partners, matched));
        }
        Table members =
                TableCopies.take(scheduler, right.select(join.right().heading().memberNames()), partners);
        return (join.keepsUnmatched() ? left : left.masked(matched))
                .with(members.columns())
                .select(join.heading().names());
    }

    /** 1 if the first is less than the second, and else 0, without a branch. */
    private static int isLess(long first, long second) {
        long difference = first - second;
        return (int) ((difference ^ ((first ^ second) & (difference ^ first))) >>> 63);
    }

    /** Searches for a batch of cells in step, so that their cache misses overlap. */
    private final class Prober implements Consumer<Rows> {
        private final int[] partners;
        private final long[] matched;
        private final Batch batch = new Batch(leftValues.statistics());
        private final long[] scratch = new long[Rows.BATCH];

        /** The greatest number that each cell's partner may have. */
        private final long[] bounds = new long[Rows.BATCH];

        /** The range that holds each cell's partner, if it has one. */
        private final int[] firsts = new int[Rows.BATCH];

        private final int[] lengths = new int[Rows.BATCH];

        Prober(int[] partners, long[] matched) {
            this.partners = partners;
            this.matched = matched;
        }

        @Override
        public void accept(Rows rows) {
            for (int longest = begin(rows); longest > 1; longest -= longest / 2) {
                halve(rows.count());
            }
            for (int i = 0; i < rows.count(); i++) {
                int found = lengths[i] & ~isLess(bounds[i], numbers[firsts[i]]);
                int row = rows.get(i);
                partners[row] = order[firsts[i] & -found] | (found - 1);
                matched[row >>> 6] |= (long) found << row;
            }
        }

        /** Gives the length of the longest range. */
        private int begin(Rows rows) {
            int count = rows.count();
            leftGroups.read(rows, firsts);
            leftValues.read(rows, batch);
            batch.allowNulls(count);
            long[] values = batch.ordered(count, scratch);
            int gap = join.nearest().allowsEqual() ? 0 : 1;
            int longest = 0;
            for (int i = 0; i < count; i++) {
                long number = values[i] ^ flip;
                bounds[i] = number - gap;
                // Nothing lies below the least number, whose bound would wrap round.
                int none = batch.nullFlag(i) | isLess(number, bounds[i]);
                int group = firsts[i];
                firsts[i] = starts[group];
                lengths[i] = (starts[group + 1] - firsts[i]) & (none - 1);
                longest = Math.max(longest, lengths[i]);
            }
            return longest;
        }

        private void halve(int count) {
            for (int i = 0; i < count; i++) {
                int half = lengths[i] >>> 1;
                firsts[i] += half & (isLess(bounds[i], numbers[firsts[i] + half]) - 1);
                lengths[i] -= half;
            }
        }
    }
}
