package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.CellTest;
import dev.orthant.algebra.column.CellTests;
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
import java.util.Optional;

/** Keeps the cells that pass one term of a condition. A term that cannot fail becomes a {@link CellTest}, and waits. */
final class Filters {
    /** The cost of one operation of an expression, and of one on texts, in the unit of {@link CellTest#cost}. */
    private static final int OPERATION_COST = 8;

    private static final int TEXT_COST = 80;

    private Filters() {}

    static Table passing(ExpressionExecutor cells, TypedExpression term) {
        Scheduler scheduler = cells.scheduler();
        Table table = cells.table();
        Optional<Table> inRange = RangeFilter.passing(cells, term);
        if (inRange.isPresent()) {
            return inRange.get();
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

    /** 1 for each code whose entry is true, and 0 for the others. */
    static byte[] flags(Scheduler scheduler, LookupVector condition) {
        Vector entries = condition.entries();
        byte[] flags = new byte[Math.max(entries.size(), condition.codes().limit())];
        scheduler.share(Table.of(entries.size()), () -> {
            Batch batch = new Batch(entries.statistics());
            return rows -> {
                entries.read(rows, batch);
                toFlags(batch, rows.count(), flags, rows.start());
            };
        });
        return Arrays.copyOf(flags, condition.codes().limit());
    }

    private static void toFlags(Batch truths, int count, byte[] flags, int start) {
        for (int i = 0; i < count; i++) {
            flags[start + i] = (byte) truths.longs[i];
        }
        for (int i = 0; truths.hasNulls && i < count; i++) {
            flags[start + i] = (byte) (flags[start + i] & ~truths.nullFlag(i));
        }
    }

    private static int cost(TypedExpression expression) {
        int own = expression instanceof Literal ? 0 : expression.type().equals(Type.TEXT) ? TEXT_COST : OPERATION_COST;
        return expression.children().foldLeft(own, (sum, child) -> sum + cost(child));
    }

    private record Computed(CompiledExpression condition, int cost) implements CellTest {
        @Override
        public Loop start() {
            Kernel kernel = condition.start();
            return (rows, flags) -> toFlags(kernel.evaluate(rows), rows.count(), flags, 0);
        }
    }
}
