package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.CellTest;
import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.Coded;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Keeps the cells that pass one term of a condition. A term that cannot fail becomes a {@link CellTest}, and waits. */
final class Filters {
    /** The cost of one operation of an expression, and of one on texts, in the unit of {@link CellTest#cost}. */
    private static final int OPERATION_COST = 8;

    private static final int TEXT_COST = 80;

    private Filters() {}

    static Table passing(ExpressionExecutor cells, TypedExpression term) {
        Scheduler scheduler = cells.scheduler();
        Table table = cells.table();
        Optional<CellTest> ranges = RangeFilter.of(cells, term)
                .or(() -> hasFewCodes(cells, term)
                        ? Optional.empty()
                        : RangeFilter.combined(cells, term).filter(test -> beatsKernel(test, table)));
        if (ranges.isPresent()) {
            return table.where(scheduler, ranges.get());
        }
        Optional<LookupVector> byCode = cells.lookup(term, true).map(LookupVector::direct);
        if (byCode.isPresent()) {
            return CellTests.where(scheduler, table, byCode.get().codes(), flags(scheduler, byCode.get()));
        }
        CompiledExpression condition = cells.operation(term, true);
        VectorStatistics truths = condition.statistics();
        if (condition.harmless() && (truths.greatest() == 0 || (truths.least() == 1 && !truths.nullable()))) {
            return truths.greatest() == 0 ? table.masked(Bits.allocate(table.size())) : table;
        } else if (condition.harmless()) {
            return table.where(scheduler, new Computed(condition, cost(term)));
        }
        long[] mask = Bits.allocate(table.size());
        scheduler.scan(table, () -> {
            RowFilter.Test test = RowFilter.byValue(condition).apply(new KernelCache());
            Rows kept = new Rows();
            int[] places = new int[Rows.BATCH];
            return rows -> Bits.setAll(mask, kept.pick(rows, places, test.pass(rows, places)));
        });
        return table.masked(mask);
    }

    /** Whether the term reads one column, with so few codes that a flag for each beats several ranges. */
    private static boolean hasFewCodes(ExpressionExecutor cells, TypedExpression term) {
        List<TypedExpression> inputs = ExpressionExecutor.inputsOf(term);
        return inputs.size() == 1
                && cells.input(inputs.get(0)) instanceof Coded coded
                && coded.codes().limit()
                        <= Math.min(Lookups.FEW_ENTRIES, cells.table().mostCells() / Lookups.CELLS_PER_ENTRY);
    }

    /** Several ranges of plain numbers are slower than a kernel, unless their zone maps decide most batches. */
    private static boolean beatsKernel(CellTest ranges, Table table) {
        int batches = Rows.batches(table.size());
        return ranges.cost() < 2 * OPERATION_COST
                || IntStream.range(0, batches)
                                .filter(batch -> ranges.passing(batch * Rows.BATCH) == CellTest.Passing.UNKNOWN)
                                .count()
                        <= batches / 2;
    }

    /** 1 for each code whose entry is true, and 0 for the others. */
    static byte[] flags(Scheduler scheduler, LookupVector condition) {
        Vector entries = condition.entries();
        byte[] flags = new byte[Math.max(entries.size(), condition.codes().limit())];
        scheduler.share(Table.of(entries.size()), () -> {
            Batch batch = new Batch(entries.statistics());
            return rows -> {
                entries.read(rows, batch);
                batch.toFlags(batch.longs, rows.count(), flags, rows.start());
            };
        });
        return Arrays.copyOf(flags, condition.codes().limit());
    }

    private static int cost(TypedExpression expression) {
        int own = expression instanceof Literal ? 0 : expression.type().equals(Type.TEXT) ? TEXT_COST : OPERATION_COST;
        return expression.children().foldLeft(own, (sum, child) -> sum + cost(child));
    }

    private record Computed(CompiledExpression condition, int cost) implements CellTest {
        @Override
        public Loop start() {
            Kernel kernel = condition.start();
            return (rows, flags) -> {
                Batch truths = kernel.evaluate(rows);
                truths.toFlags(truths.longs, rows.count(), flags, 0);
            };
        }
    }
}
