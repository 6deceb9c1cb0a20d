package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Conditions and choices. An operand is computed only for the rows that the ones before it left undecided, unless all
 * are so cheap and harmless that {@link BlendLoops} can compute them for every row.
 */
final class ConditionalLoops {
    static final VectorStatistics TRUTH = VectorStatistics.longs(Type.BOOLEAN, false, 0, 1);

    private ConditionalLoops() {}

    static boolean isLazy(Scalar function) {
        return switch (function.definition().form()) {
            case AND, OR, CASE, COALESCE -> true;
            case NONE, IN, IS_NULL, IS_ALL -> false;
        };
    }

    static CompiledExpression isAll(Vector coordinate) {
        if (!(coordinate instanceof KeyVector keys) || !keys.mayBeAll()) {
            return CompiledExpression.constant(false, Type.BOOLEAN);
        }
        return new CompiledExpression(TRUTH, true, true, unused -> {
            Batch result = new Batch(TRUTH);
            int[] codes = new int[Rows.BATCH];
            return rows -> {
                keys.codes().read(rows, codes);
                for (int i = 0; i < rows.count(); i++) {
                    result.longs[i] = codes[i] == keys.allCode() ? 1 : 0;
                }
                return result;
            };
        });
    }

    /** Lists the places where a condition is true (1) or false (0), and says how many they are. */
    static int placesOf(long truth, Batch condition, int count, int[] places) {
        long[] values = condition.longs;
        int other = (int) truth ^ 1;
        int found = 0;
        if (condition.hasNulls) {
            for (int i = 0; i < count; i++) {
                places[found] = i;
                found += condition.nulls[i] ? 0 : (int) values[i] ^ other;
            }
        } else {
            for (int i = 0; i < count; i++) {
                places[found] = i;
                found += (int) values[i] ^ other;
            }
        }
        return found;
    }

    static void not(Batch operand, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = operand.longs[i] ^ 1;
        }
    }

    static CompiledExpression isNull(CompiledExpression operand) {
        if (operand.harmless() && !operand.nullable()) {
            return CompiledExpression.constant(false, Type.BOOLEAN);
        }
        return CompiledExpression.eager(TRUTH, List.of(operand), () -> (batches, result, count) -> {
            Batch values = batches[0];
            for (int i = 0; i < count; i++) {
                result.longs[i] = values.isNull(i) ? 1 : 0;
            }
        });
    }

    /** {@code and}, which a false operand decides, or {@code or}, which a true one does. */
    static CompiledExpression decide(long decisive, List<CompiledExpression> operands) {
        VectorStatistics statistics = TRUTH.withNullable(CompiledExpression.anyNullable(operands));
        if (blends(statistics, operands)) {
            return BlendLoops.decide(decisive, operands);
        }
        return lazy(statistics, operands, (kernels, open, result) -> {
            Arrays.fill(result.nulls, 0, open.count, false);
            for (int index = 0; index < kernels.size() && open.count > 0; index++) {
                Batch operand = kernels.get(index).evaluate(open.rows());
                int left = 0;
                for (int i = 0; i < open.count; i++) {
                    int place = open.places[i];
                    long decided = ~(operand.longs[i] ^ decisive) & (operand.isNull(i) ? 0 : 1);
                    result.longs[place] = decided ^ decisive ^ 1;
                    result.nulls[place] = (result.nulls[place] || operand.isNull(i)) && decided == 0;
                    open.places[left] = place;
                    left += (int) decided ^ 1;
                }
                open.count = left;
            }
        });
    }

    static CompiledExpression coalesce(Call call, List<CompiledExpression> operands) {
        VectorStatistics statistics = union(call, operands, IntStream.range(0, operands.size()))
                .withNullable(operands.stream().allMatch(CompiledExpression::nullable));
        if (!operands.get(0).nullable()) {
            return operands.get(0);
        } else if (blends(statistics, operands)) {
            return BlendLoops.coalesce(statistics, operands);
        }
        return lazy(statistics, operands, (kernels, open, result) -> {
            for (int index = 0; index < kernels.size() && open.count > 0; index++) {
                Batch operand = kernels.get(index).evaluate(open.rows());
                result.scatter(operand, open.places, open.count);
                int left = 0;
                for (int i = 0; i < open.count; i++) {
                    open.places[left] = open.places[i];
                    left += operand.isNull(i) ? 1 : 0;
                }
                open.count = left;
            }
        });
    }

    static CompiledExpression choose(Call call, List<CompiledExpression> operands) {
        int last = operands.size() - 1;
        VectorStatistics statistics =
                union(call, operands, IntStream.rangeClosed(0, last).filter(index -> index % 2 == 1 || index == last));
        if (blends(statistics, operands)) {
            return BlendLoops.choose(statistics, operands);
        }
        return lazy(statistics, operands, (kernels, open, result) -> {
            for (int index = 0; index < last && open.count > 0; index += 2) {
                Batch condition = kernels.get(index).evaluate(open.rows());
                int left = 0;
                int taken = 0;
                for (int i = 0; i < open.count; i++) {
                    int holds = condition.isNull(i) ? 0 : (int) condition.longs[i];
                    open.taken[taken] = open.places[i];
                    open.places[left] = open.places[i];
                    taken += holds;
                    left += holds ^ 1;
                }
                open.count = left;
                if (taken > 0) {
                    Rows chosen = open.picked.pick(open.all, open.taken, taken);
                    result.scatter(kernels.get(index + 1).evaluate(chosen), open.taken, taken);
                }
            }
            if (open.count > 0) {
                result.scatter(kernels.get(last).evaluate(open.rows()), open.places, open.count);
            }
        });
    }

    /** Covers the operands at these indexes. A literal null has no value, so it does not widen the bounds. */
    private static VectorStatistics union(Call call, List<CompiledExpression> operands, IntStream indexes) {
        List<TypedExpression> arguments = call.arguments().toJavaList();
        int[] results = indexes.toArray();
        boolean nullable =
                Arrays.stream(results).anyMatch(index -> operands.get(index).nullable());
        return Arrays.stream(results)
                .filter(index -> !(arguments.get(index) instanceof Literal literal && literal.value() == null))
                .mapToObj(index -> operands.get(index).statistics())
                .reduce(VectorStatistics::or)
                .orElse(operands.get(results[0]).statistics())
                .withNullable(nullable);
    }

    /** The first operand is computed for every row in any case. */
    private static boolean blends(VectorStatistics result, List<CompiledExpression> operands) {
        return CompiledExpression.isNumeric(result)
                && operands.stream().skip(1).allMatch(operand -> operand.cheap() && operand.harmless());
    }

    private static CompiledExpression lazy(
            VectorStatistics statistics, List<CompiledExpression> operands, Decision decision) {
        return new CompiledExpression(statistics, CompiledExpression.allHarmless(operands), unused -> {
            // Each operand sees rows of its own, so it shares no kernel.
            List<Kernel> kernels =
                    operands.stream().map(CompiledExpression::start).toList();
            Undecided open = new Undecided();
            Batch result = new Batch(statistics);
            return rows -> {
                result.texts.clear();
                decision.make(kernels, open.reset(rows), result);
                result.hasNulls = statistics.nullable();
                return result;
            };
        });
    }

    @FunctionalInterface
    private interface Decision {
        void make(List<Kernel> operands, Undecided open, Batch result);
    }

    /** The places in a batch that have no result yet. */
    private static final class Undecided {
        final int[] places = new int[Rows.BATCH];
        final int[] taken = new int[Rows.BATCH];
        final Rows picked = new Rows();
        Rows all = picked;
        int count;

        Undecided reset(Rows rows) {
            all = rows;
            count = rows.count();
            for (int i = 0; i < count; i++) {
                places[i] = i;
            }
            return this;
        }

        Rows rows() {
            return count == all.count() ? all : picked.pick(all, places, count);
        }
    }
}
