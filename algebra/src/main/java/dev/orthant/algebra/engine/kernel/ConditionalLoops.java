package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Conditions and choices. An operand is computed only for the rows that the ones before it left undecided. */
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
        return new CompiledExpression(TRUTH, true, unused -> {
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
        return new CompiledExpression(TRUTH, operand.harmless(), shared -> {
            Kernel kernel = shared.of(operand);
            Batch result = new Batch(TRUTH);
            return rows -> {
                Batch values = kernel.evaluate(rows);
                for (int i = 0; i < rows.count(); i++) {
                    result.longs[i] = values.isNull(i) ? 1 : 0;
                }
                return result;
            };
        });
    }

    /** {@code and}, which a false operand decides, or {@code or}, which a true one does. */
    static CompiledExpression decide(long decisive, List<CompiledExpression> operands) {
        VectorStatistics statistics = TRUTH.withNullable(operands.stream().anyMatch(CompiledExpression::nullable));
        return lazy(statistics, operands, (kernels, open, result) -> {
            Arrays.fill(result.longs, 0, open.count, decisive ^ 1);
            result.hasNulls = statistics.nullable();
            Arrays.fill(result.nulls, 0, open.count, false);
            for (int index = 0; index < kernels.size() && open.count > 0; index++) {
                Batch operand = kernels.get(index).evaluate(open.rows());
                int left = 0;
                for (int i = 0; i < open.count; i++) {
                    int place = open.places[i];
                    if (!operand.isNull(i) && operand.longs[i] == decisive) {
                        result.longs[place] = decisive;
                        result.nulls[place] = false;
                    } else {
                        result.nulls[place] |= operand.isNull(i);
                        open.places[left++] = place;
                    }
                }
                open.count = left;
            }
        });
    }

    static CompiledExpression coalesce(List<CompiledExpression> operands) {
        boolean nullable = operands.stream().allMatch(CompiledExpression::nullable);
        VectorStatistics statistics = VectorStatistics.union(operands, CompiledExpression::statistics);
        return lazy(statistics.withNullable(nullable), operands, (kernels, open, result) -> {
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

    static CompiledExpression choose(List<CompiledExpression> operands) {
        int last = operands.size() - 1;
        List<CompiledExpression> results = IntStream.rangeClosed(0, last)
                .filter(index -> index % 2 == 1 || index == last)
                .mapToObj(operands::get)
                .toList();
        return lazy(
                VectorStatistics.union(results, CompiledExpression::statistics), operands, (kernels, open, result) -> {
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
