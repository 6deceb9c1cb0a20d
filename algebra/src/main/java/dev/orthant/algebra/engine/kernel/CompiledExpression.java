package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A compiled expression: the statistics of its values, and a kernel for each thread that asks.
 *
 * @param harmless whether it may be evaluated for a masked row: it cannot fail, and calls no user-defined function
 */
public record CompiledExpression(VectorStatistics statistics, boolean harmless, Function<KernelCache, Kernel> kernels) {
    /** One pass over operands. It may compute anything where one of them is null. */
    @FunctionalInterface
    interface Loop {
        void run(Batch first, Batch second, Batch result, int count);
    }

    public Kernel start() {
        return new KernelCache().of(this);
    }

    int scale() {
        return statistics.type().scale();
    }

    boolean nullable() {
        return statistics.nullable();
    }

    CompiledExpression fallible() {
        return new CompiledExpression(statistics, false, kernels);
    }

    static boolean allHarmless(List<CompiledExpression> operands) {
        return operands.stream().allMatch(CompiledExpression::harmless);
    }

    public static CompiledExpression reading(Vector column) {
        Vector vector = column instanceof LookupVector lookup ? lookup.direct() : column;
        return new CompiledExpression(vector.statistics(), true, unused -> {
            Batch batch = new Batch(vector.statistics());
            return rows -> {
                vector.read(rows, batch);
                return batch;
            };
        });
    }

    static CompiledExpression constant(@Nullable Object value, Type type) {
        Vector vector = Vector.constant(value, type, Rows.BATCH);
        return new CompiledExpression(vector.statistics(), true, unused -> {
            Batch batch = new Batch(vector.statistics());
            vector.read(new Rows().run(0, Rows.BATCH), batch);
            return rows -> batch;
        });
    }

    /** A function of one or two operands that is null where either is. With one, the loop gets it twice. */
    static CompiledExpression strict(VectorStatistics statistics, List<CompiledExpression> operands, Loop loop) {
        boolean nullable = statistics.nullable() || operands.stream().anyMatch(CompiledExpression::nullable);
        return new CompiledExpression(statistics.withNullable(nullable), allHarmless(operands), shared -> {
            Kernel firstKernel = shared.of(operands.get(0));
            Kernel secondKernel = operands.size() == 1 ? null : shared.of(operands.get(1));
            Batch result = new Batch(statistics);
            return rows -> {
                Batch first = firstKernel.evaluate(rows);
                Batch second = secondKernel == null ? first : secondKernel.evaluate(rows);
                result.hasNulls = false;
                result.addNulls(first, rows.count());
                result.addNulls(second, rows.count());
                loop.run(first, second, result, rows.count());
                return result;
            };
        });
    }

    /** The general fallback: a function of boxed values, a row at a time. */
    static CompiledExpression boxed(
            Type type, List<CompiledExpression> operands, Function<@Nullable Object[], @Nullable Object> function) {
        VectorStatistics statistics = VectorStatistics.of(type);
        return new CompiledExpression(statistics, false, shared -> {
            List<Kernel> kernels = operands.stream().map(shared::of).toList();
            Batch result = new Batch(statistics);
            return rows -> {
                Batch[] batches =
                        kernels.stream().map(kernel -> kernel.evaluate(rows)).toArray(Batch[]::new);
                for (int i = 0; i < rows.count(); i++) {
                    @Nullable Object[] values = new Object[batches.length];
                    for (int operand = 0; operand < values.length; operand++) {
                        values[operand] = batches[operand].get(i);
                    }
                    result.set(i, function.apply(values));
                }
                return result;
            };
        });
    }
}
