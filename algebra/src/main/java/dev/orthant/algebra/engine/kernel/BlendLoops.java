package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.VectorStatistics;
import java.util.Arrays;
import java.util.List;

/** Conditions and choices among numbers, without a branch: every operand is computed for every row, and bits choose. */
final class BlendLoops {
    private static final boolean[] NO_NULLS = new boolean[Rows.BATCH];

    private BlendLoops() {}

    /** The first number for a choice of 1, and the second for 0. */
    static long select(long choice, long first, long second) {
        return second ^ ((first ^ second) & -choice);
    }

    /** {@code and}, which a false operand decides, or {@code or}, which a true one does. */
    static CompiledExpression decide(long decisive, List<CompiledExpression> operands) {
        long flip = decisive ^ 1;
        return CompiledExpression.variadic(ConditionalLoops.TRUTH, operands, () -> (batches, result, count) -> {
            long[] decided = result.longs;
            Arrays.fill(decided, 0, count, 0);
            for (Batch operand : batches) {
                markDecided(operand, flip, decided, count);
            }
            for (int i = 0; result.hasNulls && i < count; i++) {
                result.nulls[i] = (result.nullFlag(i) & ~(int) decided[i]) == 1;
            }
            for (int i = 0; flip != 0 && i < count; i++) {
                decided[i] ^= 1;
            }
        });
    }

    private static void markDecided(Batch operand, long flip, long[] decided, int count) {
        long[] truths = operand.longs;
        if (operand.hasNulls) {
            for (int i = 0; i < count; i++) {
                decided[i] |= (truths[i] ^ flip) & (operand.nullFlag(i) ^ 1);
            }
        } else {
            for (int i = 0; i < count; i++) {
                decided[i] |= truths[i] ^ flip;
            }
        }
    }

    static CompiledExpression coalesce(VectorStatistics statistics, List<CompiledExpression> operands) {
        return CompiledExpression.eager(statistics, operands, () -> {
            long[] choices = new long[Rows.BATCH];
            return (batches, result, count) -> {
                Batch otherwise = batches[batches.length - 1];
                for (int index = batches.length - 2; index >= 0; index--) {
                    Batch values = batches[index];
                    boolean[] nulls = nulls(values);
                    for (int i = 0; i < count; i++) {
                        choices[i] = (nulls[i] ? 1 : 0) ^ 1;
                    }
                    blend(choices, values, otherwise, result, count);
                    otherwise = result;
                }
            };
        });
    }

    /** Pairs of a condition and a result, then the result for no match. They are laid over each other from the last. */
    static CompiledExpression choose(VectorStatistics statistics, List<CompiledExpression> operands) {
        return CompiledExpression.eager(statistics, operands, () -> {
            long[] choices = new long[Rows.BATCH];
            return (batches, result, count) -> {
                Batch otherwise = batches[batches.length - 1];
                for (int index = batches.length - 3; index >= 0; index -= 2) {
                    Batch condition = batches[index];
                    for (int i = 0; condition.hasNulls && i < count; i++) {
                        choices[i] = condition.longs[i] & (condition.nullFlag(i) ^ 1);
                    }
                    blend(condition.hasNulls ? choices : condition.longs, batches[index + 1], otherwise, result, count);
                    otherwise = result;
                }
            };
        });
    }

    /** The result may be the second batch itself. */
    private static void blend(long[] choices, Batch first, Batch second, Batch result, int count) {
        if (result.statistics.storage() != PhysicalType.DOUBLE) {
            for (int i = 0; result.highs.length > 0 && i < count; i++) {
                result.highs[i] = select(choices[i], first.high(i), second.high(i));
            }
            for (int i = 0; i < count; i++) {
                result.longs[i] = select(choices[i], first.longs[i], second.longs[i]);
            }
        } else {
            for (int i = 0; i < count; i++) {
                long bits = select(
                        choices[i],
                        Double.doubleToRawLongBits(first.doubles[i]),
                        Double.doubleToRawLongBits(second.doubles[i]));
                result.doubles[i] = Double.longBitsToDouble(bits);
            }
        }
        boolean hasNulls = result.statistics.nullable() && (first.hasNulls || second.hasNulls);
        if (hasNulls) {
            blendNulls(choices, nulls(first), nulls(second), result.nulls, count);
        }
        result.hasNulls = hasNulls;
    }

    private static boolean[] nulls(Batch batch) {
        return batch.hasNulls ? batch.nulls : NO_NULLS;
    }

    private static void blendNulls(long[] choices, boolean[] first, boolean[] second, boolean[] result, int count) {
        for (int i = 0; i < count; i++) {
            int chosen = (int) choices[i];
            result[i] = (((first[i] ? 1 : 0) & chosen) | ((second[i] ? 1 : 0) & ~chosen)) == 1;
        }
    }
}
