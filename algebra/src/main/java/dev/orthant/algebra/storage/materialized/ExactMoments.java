package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.RemovableAggregate;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The count, the sums and perhaps the sum of squares or products of doubles, without rounding. Taking a value out leaves just what
 * was there before it came, however large it was.
 */
enum ExactMoments implements RemovableAggregate {
    SUM,
    SUM_AND_SQUARES,
    /** Of two arguments. */
    SUMS_AND_PRODUCTS;

    private static final int FRACTION_BITS = 52;

    /** An integer times a power of two, as every double is. */
    record Binary(BigInteger digits, int exponent) {
        static final Binary ZERO = of(BigInteger.ZERO, 0);

        static Binary of(double value) {
            int exponent = Math.getExponent(value) - FRACTION_BITS;
            return of(BigInteger.valueOf((long) Math.scalb(value, -exponent)), exponent);
        }

        /** Without the zeros at the end, so that the number shrinks again when a tiny value is taken out. */
        private static Binary of(BigInteger digits, int exponent) {
            int zeros = digits.getLowestSetBit();
            return zeros < 0 ? new Binary(digits, 0) : new Binary(digits.shiftRight(zeros), exponent + zeros);
        }

        Binary plus(Binary other) {
            int least = Math.min(exponent, other.exponent);
            return of(digits.shiftLeft(exponent - least).add(other.digits.shiftLeft(other.exponent - least)), least);
        }

        Binary times(Binary other) {
            return new Binary(digits.multiply(other.digits), exponent + other.exponent);
        }

        Binary negated() {
            return new Binary(digits.negate(), exponent);
        }

        /** The nearest double, divided by a number; null if that is not finite. */
        @Nullable
        Double over(double divisor) {
            int excess = Math.max(0, digits.bitLength() - Long.SIZE);
            // The last digit is one, so whatever is cut off must still tip a tie.
            double leading = excess == 0
                    ? digits.doubleValue()
                    : digits.shiftRight(excess).setBit(0).doubleValue();
            return Values.finite(Math.scalb(leading / divisor, exponent + excess));
        }
    }

    /** @param lastSum that of the last argument, which may be the only one */
    record Sums(long count, Binary sum, Binary lastSum, Binary products) {
        Sums plus(Sums other) {
            return new Sums(
                    count + other.count,
                    sum.plus(other.sum),
                    lastSum.plus(other.lastSum),
                    products.plus(other.products));
        }

        Sums negated() {
            return new Sums(-count, sum.negated(), lastSum.negated(), products.negated());
        }

        /** Of at least one value. */
        @Nullable
        Double meanLess(double base) {
            return sum.plus(Binary.of(-base).times(Binary.of((double) count))).over((double) count);
        }

        /** Of at least one value. */
        @Nullable
        Double sumOrMean(boolean mean) {
            return sum.over(mean ? (double) count : 1);
        }

        /** See {@link BuiltInAggregate#correction}. */
        @Nullable
        Double variance(long correction) {
            Binary spread = products.times(Binary.of((double) count))
                    .plus(sum.times(lastSum).negated());
            return count > correction ? spread.over(count * (double) (count - correction)) : null;
        }
    }

    /** These moments of the values of another aggregate. */
    Aggregate of(Aggregate aggregate) {
        return Signatures.aggregate(this, aggregate.arguments(), aggregate.filter());
    }

    @Override
    public String spelling() {
        return "exact_moments";
    }

    @Override
    public AggregateKind kind() {
        return AggregateKind.ALGEBRAIC;
    }

    @Override
    public List<Type.Kind> parameters() {
        return List.fill(this == SUMS_AND_PRODUCTS ? 2 : 1, Type.Kind.DOUBLE);
    }

    @Override
    public Type result() {
        return Type.DOUBLE;
    }

    @Override
    public Object start() {
        return new Sums(0, Binary.ZERO, Binary.ZERO, Binary.ZERO);
    }

    @Override
    public Object add(Object state, Object[] arguments) {
        return combine(state, ofOne(arguments));
    }

    @Override
    public Optional<Object> remove(Object state, Object[] arguments) {
        return Optional.of(combine(state, ofOne(arguments).negated()));
    }

    private Sums ofOne(Object[] arguments) {
        Binary first = Binary.of((Double) arguments[0]);
        Binary last = this == SUM ? Binary.ZERO : Binary.of((Double) arguments[arguments.length - 1]);
        return new Sums(1, first, last, first.times(last));
    }

    @Override
    public Object combine(Object state, Object other) {
        return ((Sums) state).plus((Sums) other);
    }

    @Override
    public @Nullable Object finish(Object state) {
        return ((Sums) state).sumOrMean(false);
    }
}
