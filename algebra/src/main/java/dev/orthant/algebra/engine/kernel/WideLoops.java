package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.engine.kernel.CompiledExpression.Loop;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ResultRange;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Arithmetic on decimals whose operands or results may pass a {@code long}, in the two halves of an {@link Int128}. */
final class WideLoops {
    /** A product that a double puts below this has not wrapped around. Any greater one has more than 38 digits. */
    private static final double MOST_PRODUCT = 1.5e38;

    private WideLoops() {}

    static Optional<CompiledExpression> of(Call call, List<CompiledExpression> operands) {
        if (!operands.stream().allMatch(operand -> operand.statistics().type().kind() == Type.Kind.DECIMAL)) {
            return Optional.empty();
        }
        return call.function() == Scalar.MULTIPLY
                ? compute(call, operands)
                : LongLoops.ofOneScale(operands).flatMap(scaled -> compute(call, scaled));
    }

    private static Optional<CompiledExpression> compute(Call call, List<CompiledExpression> operands) {
        Optional<ResultRange> range = ResultBounds.range(call, operands);
        if (call.function() == Scalar.REMAINDER) {
            return range.map(known -> WideDivision.remainder(call, known.statistics(call.type()), operands));
        }
        Loop loop = switch (call.function()) {
            case ADD -> WideLoops::add;
            case SUBTRACT -> WideLoops::subtract;
            case MULTIPLY -> WideLoops::multiply;
            case NEGATE -> (first, unused, result, count) -> negate(true, first, result, count);
            case ABS -> (first, unused, result, count) -> negate(false, first, result, count);
            case LEAST -> (first, second, result, count) -> extreme(0, first, second, result, count);
            case GREATEST -> (first, second, result, count) -> extreme(1, first, second, result, count);
            default -> null;
        };
        if (loop == null) {
            return Optional.empty();
        }
        return range.map(known -> {
            boolean fits = known.fits(call.type());
            return CompiledExpression.strict(
                            known.statistics(call.type()).widened(), operands, fits ? loop : checked(call, loop))
                    .harmlessIf(fits);
        });
    }

    /** A row that overflows is left to the definition, which raises the error. A sum that wraps has too many digits too. */
    private static Loop checked(Call call, Loop loop) {
        int precision = call.type().precision();
        boolean product = call.function() == Scalar.MULTIPLY;
        return (first, second, result, count) -> {
            loop.run(first, second, result, count);
            for (int i = 0; i < count; i++) {
                if (!Int128.fits(result.highs[i], result.longs[i], precision)
                        || (product && size(first, i) * size(second, i) > MOST_PRODUCT)) {
                    BoxedLoops.row(call, first, second, result, i);
                }
            }
        };
    }

    static double size(Batch numbers, int index) {
        return Math.abs(WideDivision.approximate(numbers.high(index), numbers.longs[index]));
    }

    /** 1 if the first batch's number is less, and else 0. Two numbers of 38 digits may differ by more than 127 bits hold. */
    static long less(Batch first, Batch second, int index) {
        return ComparisonLoops.less(
                first.high(index) - borrow(first.longs[index], second.longs[index]), second.high(index));
    }

    /** 1 if subtracting two unsigned numbers borrows, and else 0. */
    static long borrow(long first, long second) {
        return Int128.carry(~first, second);
    }

    /** The high half of a product, as far as 128 bits hold it. The low one is the product of the low halves. */
    static long productHigh(long high, long low, long otherHigh, long otherLow) {
        return Math.multiplyHigh(low, otherLow)
                + (high + (low >>> 63)) * otherLow
                + (otherHigh + (otherLow >>> 63)) * low;
    }

    static Loop times(BigInteger factor) {
        long high = Int128.high(factor);
        long low = factor.longValue();
        return (values, unused, result, count) -> {
            for (int i = 0; i < count; i++) {
                result.highs[i] = productHigh(values.high(i), values.longs[i], high, low);
                result.longs[i] = values.longs[i] * low;
            }
        };
    }

    private static void add(Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.highs[i] = first.high(i) + second.high(i) + Int128.carry(first.longs[i], second.longs[i]);
            result.longs[i] = first.longs[i] + second.longs[i];
        }
    }

    private static void subtract(Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.highs[i] = first.high(i) - second.high(i) - borrow(first.longs[i], second.longs[i]);
            result.longs[i] = first.longs[i] - second.longs[i];
        }
    }

    private static void multiply(Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.highs[i] = productHigh(first.high(i), first.longs[i], second.high(i), second.longs[i]);
            result.longs[i] = first.longs[i] * second.longs[i];
        }
    }

    /** Negates all numbers, or only the negative ones. */
    private static void negate(boolean all, Batch numbers, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            long high = numbers.high(i);
            long low = numbers.longs[i];
            long negates = all ? 1 : high >>> 63;
            result.highs[i] = BlendLoops.select(negates, Int128.negatedHigh(high, low), high);
            result.longs[i] = BlendLoops.select(negates, -low, low);
        }
    }

    /** The lesser numbers, or with a flip of 1 the greater. */
    private static void extreme(long flip, Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            long choice = less(first, second, i) ^ flip;
            result.highs[i] = BlendLoops.select(choice, first.high(i), second.high(i));
            result.longs[i] = BlendLoops.select(choice, first.longs[i], second.longs[i]);
        }
    }
}
