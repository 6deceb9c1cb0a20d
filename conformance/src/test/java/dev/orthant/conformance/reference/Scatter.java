package dev.orthant.conformance.reference;

import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of pairs, by the formulas of the SQL standard in exact arithmetic.
 *
 * @param points each an x and a y
 */
record Scatter(List<List<Object>> points) {
    private static final MathContext DIGITS = new MathContext(60);
    private static final int X = 0;
    private static final int Y = 1;

    @Nullable
    Double covariance(Trace trace) {
        BigDecimal count = count();
        if (points.size() < 2) {
            return null;
        }
        BigDecimal pairs = count.multiply(count.subtract(BigDecimal.ONE));
        trace.rounded(spreads().divide(pairs, DIGITS).doubleValue());
        return quotient(products(X, Y), pairs);
    }

    @Nullable
    Double correlation() {
        return quotient(products(X, Y), spreads());
    }

    @Nullable
    Double slope(Trace trace) {
        trace.rounded(steepest());
        return quotient(products(X, Y), products(X, X));
    }

    @Nullable
    Double intercept(Trace trace) {
        trace.rounded(size(Y) + steepest() * size(X));
        return quotient(
                sum(Y).multiply(products(X, X)).subtract(sum(X).multiply(products(X, Y))),
                count().multiply(products(X, X)));
    }

    /** The slope that a perfect correlation would give. */
    private double steepest() {
        return Objects.requireNonNullElse(quotient(spreads(), products(X, X)), 0.0);
    }

    private BigDecimal spreads() {
        return products(X, X).multiply(products(Y, Y)).sqrt(DIGITS);
    }

    /** The count times the sum of products of the deviations from the means. */
    private BigDecimal products(int first, int second) {
        BigDecimal plain =
                values(first).zipWith(values(second), BigDecimal::multiply).reduce(BigDecimal::add);
        return count().multiply(plain).subtract(sum(first).multiply(sum(second)));
    }

    private BigDecimal count() {
        return BigDecimal.valueOf(points.size());
    }

    private BigDecimal sum(int axis) {
        return values(axis).reduce(BigDecimal::add);
    }

    private double size(int axis) {
        return values(axis).map(BigDecimal::abs).reduce(BigDecimal::max).doubleValue();
    }

    private List<BigDecimal> values(int axis) {
        return points.map(point ->
                point.get(axis) instanceof Double real ? new BigDecimal(real) : Numbers.exact(point.get(axis)));
    }

    private static @Nullable Double quotient(BigDecimal dividend, BigDecimal divisor) {
        return divisor.signum() == 0
                ? null
                : Values.finite(dividend.divide(divisor, DIGITS).doubleValue());
    }
}
