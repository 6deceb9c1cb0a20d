package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Values;
import java.util.List;
import java.util.Optional;

/** The six comparisons. Numbers have loops for {@code ==} and {@code <}: the others swap the operands or flip the answer. */
final class ComparisonLoops {
    private ComparisonLoops() {}

    static CompiledExpression of(Scalar function, List<CompiledExpression> operands) {
        if (CompiledExpression.allHeldAs(PhysicalType.DOUBLE, operands)) {
            return ofDoubles(function, operands);
        } else if (CompiledExpression.allHeldAs(PhysicalType.TEXT, operands)) {
            return ofTexts(function, operands);
        } else if (CompiledExpression.isNumeric(operands.get(0).statistics())) {
            Optional<List<CompiledExpression>> scaled = LongLoops.ofOneScale(operands);
            if (scaled.isPresent()) {
                return CompiledExpression.allHeldAs(PhysicalType.LONG, scaled.get())
                        ? ofLongs(function, scaled.get())
                        : ofWide(function, scaled.get());
            }
        }
        int truths = truths(function);
        return CompiledExpression.strict(ConditionalLoops.TRUTH, operands, (first, second, result, count) -> {
                    for (int i = 0; i < count; i++) {
                        result.longs[i] =
                                result.isNull(i) ? 0 : holds(truths, Values.compare(first.get(i), second.get(i)));
                    }
                })
                .costly();
    }

    /** 1 if the first is less, and else 0. It has no branch to mispredict, and the JIT vectorizes it. */
    static long less(long left, long right) {
        long difference = left - right;
        return (difference ^ ((left ^ right) & (difference ^ left))) >>> 63;
    }

    private static CompiledExpression ofWide(Scalar function, List<CompiledExpression> operands) {
        long flip = flip(function);
        boolean equality = isEquality(function);
        return CompiledExpression.strict(
                ConditionalLoops.TRUTH, ordered(function, operands), (first, second, result, count) -> {
                    for (int i = 0; i < count; i++) {
                        long difference = (first.high(i) ^ second.high(i)) | (first.longs[i] ^ second.longs[i]);
                        result.longs[i] = (equality
                                        ? ~(difference | -difference) >>> 63
                                        : WideLoops.less(first, second, i))
                                ^ flip;
                    }
                });
    }

    private static CompiledExpression ofLongs(Scalar function, List<CompiledExpression> operands) {
        long flip = flip(function);
        if (isEquality(function)) {
            return CompiledExpression.strict(ConditionalLoops.TRUTH, operands, (first, second, result, count) -> {
                for (int i = 0; i < count; i++) {
                    long difference = first.longs[i] ^ second.longs[i];
                    result.longs[i] = (~(difference | -difference) >>> 63) ^ flip;
                }
            });
        }
        return CompiledExpression.strict(
                ConditionalLoops.TRUTH, ordered(function, operands), (first, second, result, count) -> {
                    for (int i = 0; i < count; i++) {
                        result.longs[i] = less(first.longs[i], second.longs[i]) ^ flip;
                    }
                });
    }

    /** The difference of two doubles is zero only if they are equal, and keeps its sign if it overflows. */
    private static CompiledExpression ofDoubles(Scalar function, List<CompiledExpression> operands) {
        long flip = flip(function);
        boolean equality = isEquality(function);
        return CompiledExpression.strict(
                ConditionalLoops.TRUTH, ordered(function, operands), (first, second, result, count) -> {
                    for (int i = 0; i < count; i++) {
                        long difference = Double.doubleToRawLongBits(first.doubles[i] - second.doubles[i]);
                        result.longs[i] = ((equality ? ~(difference | -difference) : difference) >>> 63) ^ flip;
                    }
                });
    }

    private static CompiledExpression ofTexts(Scalar function, List<CompiledExpression> operands) {
        if (isEquality(function)) {
            long flip = flip(function);
            return CompiledExpression.strict(ConditionalLoops.TRUTH, operands, (first, second, result, count) -> {
                for (int i = 0; i < count; i++) {
                    result.longs[i] = (Utf8.equal(first.texts, i, second.texts, i) ? 1 : 0) ^ flip;
                }
            });
        }
        int truths = truths(function);
        return CompiledExpression.strict(ConditionalLoops.TRUTH, operands, (first, second, result, count) -> {
            for (int i = 0; i < count; i++) {
                result.longs[i] = holds(truths, first.texts.compare(i, second.texts, i));
            }
        });
    }

    /** A bit each for whether the comparison holds of a lesser, an equal and a greater value. */
    private static int truths(Scalar function) {
        return (function.holds(-1) ? 1 : 0) | (function.holds(0) ? 2 : 0) | (function.holds(1) ? 4 : 0);
    }

    private static int holds(int truths, int order) {
        return (truths >> (Integer.signum(order) + 1)) & 1;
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
