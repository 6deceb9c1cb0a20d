package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.plan.expression.Scalar;
import java.util.List;

/** The six comparisons, from two loops: the others swap the operands or flip the answer. */
final class ComparisonLoops {
    private ComparisonLoops() {}

    static CompiledExpression ofLongs(Scalar function, List<CompiledExpression> operands) {
        long flip = flip(function);
        if (isEquality(function)) {
            return CompiledExpression.strict(ConditionalLoops.TRUTH, operands, (first, second, result, count) -> {
                for (int i = 0; i < count; i++) {
                    long difference = first.longs[i] ^ second.longs[i];
                    result.longs[i] = (~(difference | -difference) >>> 63) ^ flip;
                }
            });
        }
        // By arithmetic, which has no branch to mispredict and which the JIT vectorizes.
        return CompiledExpression.strict(
                ConditionalLoops.TRUTH, ordered(function, operands), (first, second, result, count) -> {
                    for (int i = 0; i < count; i++) {
                        long left = first.longs[i];
                        long right = second.longs[i];
                        long difference = left - right;
                        result.longs[i] = ((difference ^ ((left ^ right) & (difference ^ left))) >>> 63) ^ flip;
                    }
                });
    }

    static CompiledExpression ofDoubles(Scalar function, List<CompiledExpression> operands) {
        long flip = flip(function);
        boolean equality = isEquality(function);
        return CompiledExpression.strict(
                ConditionalLoops.TRUTH, ordered(function, operands), (first, second, result, count) -> {
                    for (int i = 0; i < count; i++) {
                        boolean holds =
                                equality ? first.doubles[i] == second.doubles[i] : first.doubles[i] < second.doubles[i];
                        result.longs[i] = (holds ? 1 : 0) ^ flip;
                    }
                });
    }

    private static boolean isEquality(Scalar function) {
        return function == Scalar.EQUAL || function == Scalar.NOT_EQUAL;
    }

    private static long flip(Scalar function) {
        boolean inclusive = function == Scalar.LESS_OR_EQUAL || function == Scalar.GREATER_OR_EQUAL;
        return inclusive || function == Scalar.NOT_EQUAL ? 1 : 0;
    }

    private static List<CompiledExpression> ordered(Scalar function, List<CompiledExpression> operands) {
        return function == Scalar.GREATER || function == Scalar.LESS_OR_EQUAL
                ? List.of(operands.get(1), operands.get(0))
                : operands;
    }
}
