package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.Coded;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import io.vavr.control.Option;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Runs a join: as a {@link UniqueLookup} where the keys of one side are unique, and else by listing the pairs. */
final class HashJoin {
    /** About what a cell of a cross join takes, with the work of the steps that use it. */
    static final int BYTES_PER_CROSSED_CELL = 48;

    private static final int BYTES_PER_PAIR = 3 * Integer.BYTES;

    private final Scheduler scheduler;
    private final Join join;
    private final Table left;
    private final Table right;

    /** The right columns that the result has. */
    private final Table payload;

    private final JoinKeyEncoder numbers;

    HashJoin(Scheduler scheduler, Join join, Table left, Table right) {
        this.scheduler = scheduler;
        this.join = join;
        // A lookup by codes adds a test to those that wait. Any other join needs the left cells now.
        boolean waits = join.isLookup()
                && join.on().size() == 1
                && left.column(join.on().head().column()) instanceof Coded coded
                && coded.codes().limit() <= left.mostCells() / UniqueLookup.CELLS_PER_CODE;
        this.left = waits ? left : TableCopies.compactIfSparse(scheduler, left);
        this.right = waits ? right : TableCopies.compactIfSparse(scheduler, right);
        payload = this.right.select(join.rightColumns().map(Attribute::name));
        numbers = JoinKeyEncoder.of(scheduler, this.left, this.right, join.on());
    }

    Table run() {
        Table paired = reversed().or(this::lookedUp).orElseGet(this::expanded);
        return (join.kind() == Join.Kind.FULL ? withUnpaired(TableCopies.compact(scheduler, paired)) : paired)
                .select(join.heading().names());
    }

    private Optional<Table> lookedUp() {
        return new UniqueLookup(
                        scheduler, left, numbers.left(), payload, numbers.right(), join.kind() == Join.Kind.INNER)
                .run(join.unjoined().isEmpty() && join.on().forAll(join::agrees));
    }

    /** Where a left cell has many partners and each of those only it, the right cells look up the left ones. */
    private Optional<Table> reversed() {
        boolean likely = !join.unjoined().isEmpty()
                && !join.on().isEmpty()
                && join.on()
                        .map(Match::column)
                        .containsAll(join.left().heading().dimensionNames())
                && right.cells() > left.cells();
        return likely
                        && (join.kind() == Join.Kind.INNER
                                || unpaired(left, numbers.left(), right, numbers.right())
                                                .cells()
                                        == 0)
                ? new UniqueLookup(scheduler, payload, numbers.right(), left, numbers.left(), true).run(false)
                : Optional.empty();
    }

    /** The cells of one side that have no partner. */
    private Table unpaired(Table cells, Codes own, Table others, Codes theirs) {
        return CellTests.whereNot(scheduler, cells, own, UsedCodes.of(scheduler, others, theirs));
    }

    private Table expanded() {
        Buckets partners = Buckets.of(scheduler, right, numbers.right());
        int fewest = join.kind() == Join.Kind.INNER ? 0 : 1;
        // First the pairs of each batch are counted, so that every thread knows where to write its own.
        long[] starts = new long[Rows.batches(left.size()) + 1];
        eachLeftBatch((rows, wanted) -> {
            long pairs = 0;
            for (int i = 0; i < rows.count(); i++) {
                pairs += Math.max(fewest, partners.end(wanted[i]) - partners.start(wanted[i]));
            }
            starts[rows.get(0) / Rows.BATCH + 1] = pairs;
        });
        for (int batch = 1; batch < starts.length; batch++) {
            starts[batch] += starts[batch - 1];
        }
        int[] lefts = new int
                [MemoryBudget.require(
                        starts[starts.length - 1], join.on().isEmpty() ? BYTES_PER_CROSSED_CELL : BYTES_PER_PAIR)];
        int[] rights = new int[lefts.length];
        eachLeftBatch((rows, wanted) -> {
            int[] items = partners.items();
            for (int i = 0, next = (int) starts[rows.get(0) / Rows.BATCH]; i < rows.count(); i++) {
                int start = partners.start(wanted[i]);
                int end = partners.end(wanted[i]);
                for (int item = start; item < Math.max(end, start + fewest); item++) {
                    lefts[next] = rows.get(i);
                    rights[next++] = item < end ? items[item] : -1;
                }
            }
        });
        return TableCopies.take(scheduler, left, lefts)
                .with(TableCopies.take(scheduler, payload, rights).columns());
    }

    /** Hands over the left cells with their numbers. */
    private void eachLeftBatch(BiConsumer<Rows, int[]> work) {
        scheduler.share(left, () -> {
            int[] buffer = new int[Rows.BATCH];
            return rows -> {
                numbers.left().read(rows, buffer);
                work.accept(rows, buffer);
            };
        });
    }

    private Table withUnpaired(Table paired) {
        int[] rows = unpaired(right, numbers.right(), left, numbers.left()).rows();
        int size = MemoryBudget.require((long) paired.size() + rows.length, 1);
        return TableCopies.columns(scheduler, size, paired.columns().keySet(), name -> {
            Vector own = paired.column(name);
            Vector others = join.on()
                    .find(match -> match.column().equals(name))
                    .map(match -> right.column(match.dimension()))
                    .orElse(() -> Option.of(payload.columns().get(name)))
                    .map(column -> column.take(scheduler, rows))
                    .getOrElse(() -> Vector.constant(null, own.type(), rows.length));
            return Concatenation.of(scheduler, List.of(own, others));
        });
    }
}
