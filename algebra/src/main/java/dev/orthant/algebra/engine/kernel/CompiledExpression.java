package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.kernel.CompiledExpression.Loop;
import dev.orthant.algebra.engine.kernel.CompiledExpression.VariadicLoop;
import dev.orthant.algebra.model.Type;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A compiled expression: the statistics of its values, and a kernel for each thread that asks.
 *
 * @param harmless whether it may be evaluated for a masked row: it cannot fail, and calls no user-defined function
 * @param cheap whether computing it for a whole batch costs less than picking out the rows that need it
 */
public record CompiledExpression(
        VectorStatistics statistics, boolean harmless, boolean cheap, Function<KernelCache, Kernel> kernels) {
    /** One pass over operands. It may compute anything where one of them is null. */
    @FunctionalInterface
    interface Loop {
        void run(Batch first, Batch second, Batch result, int count);
    }

    /** The same, for any number of operands. */
    @FunctionalInterface
    interface VariadicLoop {
        void run(Batch[] operands, Batch result, int count);
    }

    public CompiledExpression(VectorStatistics statistics, boolean harmless, Function<KernelCache, Kernel> kernels) {
        this(statistics, harmless, false, kernels);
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

    PhysicalType storage() {
        return statistics.storage();
    }

    /** Whether the bounds leave it only one number, apart from null. */
    boolean isFixed() {
        return statistics.least() == statistics.greatest()
                && (storage() == PhysicalType.LONG || storage() == PhysicalType.DOUBLE);
    }

    CompiledExpression harmlessIf(boolean cannotFail) {
        return new CompiledExpression(statistics, harmless && cannotFail, cheap, kernels);
    }

    CompiledExpression costly() {
        return new CompiledExpression(statistics, harmless, false, kernels);
    }

    static boolean isNumeric(VectorStatistics statistics) {
        return statistics.storage() != PhysicalType.TEXT && statistics.storage() != PhysicalType.OBJECT;
    }

    static boolean allHeldAs(PhysicalType storage, List<CompiledExpression> operands) {
        return operands.stream().allMatch(operand -> operand.storage() == storage);
    }

    static boolean anyNullable(List<CompiledExpression> operands) {
        return operands.stream().anyMatch(CompiledExpression::nullable);
    }

    static boolean allHarmless(List<CompiledExpression> operands) {
        return operands.stream().allMatch(CompiledExpression::harmless);
    }

    public static CompiledExpression reading(Vector column) {
        Vector vector = column instanceof LookupVector lookup ? lookup.direct() : column;
        return new CompiledExpression(vector.statistics(), true, isNumeric(vector.statistics()), unused -> {
            Batch batch = new Batch(vector.statistics());
            return rows -> {
                vector.read(rows, batch);
                return batch;
            };
        });
    }

    static CompiledExpression constant(@Nullable Object value, Type type) {
        Vector vector = Vector.constant(value, type, Rows.BATCH);
        return new CompiledExpression(vector.statistics(), true, isNumeric(vector.statistics()), unused -> {
            Batch batch = new Batch(vector.statistics());
            vector.read(new Rows().run(0, Rows.BATCH), batch);
            return rows -> batch;
        });
    }

    /** Computes all operands for all rows. Each thread gets a loop of its own, which finds no nulls in the result. */
    static CompiledExpression eager(
            VectorStatistics statistics, List<CompiledExpression> operands, Supplier<VariadicLoop> loops) {
        boolean cheap = isNumeric(statistics) && operands.stream().allMatch(CompiledExpression::cheap);
        return new CompiledExpression(statistics, allHarmless(operands), cheap, shared -> {
            Kernel[] kernels = operands.stream().map(shared::of).toArray(Kernel[]::new);
            Batch[] batches = new Batch[kernels.length];
            Batch result = new Batch(statistics);
            VariadicLoop loop = loops.get();
            return rows -> {
                for (int index = 0; index < kernels.length; index++) {
                    batches[index] = kernels[index].evaluate(rows);
                }
                result.hasNulls = false;
                result.texts.clear();
                loop.run(batches, result, rows.count());
                return result;
            };
        });
    }

    /** A function that is null where any operand is. The statistics say whether it makes nulls of its own. */
    static CompiledExpression variadic(
            VectorStatistics statistics, List<CompiledExpression> operands, Supplier<VariadicLoop> loops) {
        return eager(statistics.withNullable(statistics.nullable() || anyNullable(operands)), operands, () -> {
            VariadicLoop loop = loops.get();
            return (batches, result, count) -> {
                for (Batch operand : batches) {
                    if (result.hasNulls) {
                        result.addNulls(operand, count);
                    } else if (operand.hasNulls) {
                        System.arraycopy(operand.nulls, 0, result.nulls, 0, count);
                        result.hasNulls = true;
                    }
                }
                loop.run(batches, result, count);
            };
        });
    }

    /** The same, of one or two operands. With one, the loop gets it twice. */
    static CompiledExpression strict(VectorStatistics statistics, List<CompiledExpression> operands, Loop loop) {
        return variadic(
                statistics,
                operands,
                () -> (batches, result, count) -> loop.run(batches[0], batches[batches.length - 1], result, count));
    }

    /** A function of the host program, a row at a time. It sees nulls, and may keep the array that it gets. */
    static CompiledExpression boxed(
            Type type, List<CompiledExpression> operands, Function<@Nullable Object[], @Nullable Object> function) {
        VariadicLoop loop = (batches, result, count) -> {
            for (int i = 0; i < count; i++) {
                @Nullable Object[] values = new Object[batches.length];
                for (int operand = 0; operand < values.length; operand++) {
                    values[operand] = batches[operand].get(i);
                }
                result.set(i, function.apply(values));
            }
        };
        return eager(VectorStatistics.of(type), operands, () -> loop)
                .harmlessIf(false)
                .costly();
    }
}
