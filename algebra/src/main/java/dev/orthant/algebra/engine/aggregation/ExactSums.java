package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.WideVector;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Turns exact sums of 192 bits into a vector of sums, which must fit their type, or of averages. */
public final class ExactSums {
    private final int scale;
    private final Type type;
    private final double[] averages;
    private final long[] halves;
    private final long[] nulls;

    /** @param result double for averages */
    public ExactSums(Type summed, Type result, int size) {
        scale = summed.scale();
        type = result;
        averages = new double[result.equals(Type.DOUBLE) ? size : 0];
        halves = WideVector.allocate(size - averages.length);
        nulls = Bits.allocate(size);
    }

    /**
     * Sets the result for so many values, which is null for none.
     *
     * @param top the bits above those of an {@link Int128}
     */
    public void set(int row, long top, long high, long low, int count) {
        boolean narrow = top == high >> 63;
        if (averages.length > 0) {
            averages[row] = count == 0
                    ? Double.NaN
                    : narrow
                            ? Int128.quotient(high, low, scale, count)
                            : exact(top, high, low)
                                    .divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
                                    .doubleValue();
        } else if (count == 0) {
            Bits.set(nulls, row);
        } else if (narrow
                && (type.equals(Type.INTEGER)
                        ? Int128.fitsLong(high, low)
                        : Int128.fits(high, low, type.precision()))) {
            halves[2 * row] = high;
            halves[2 * row + 1] = low;
        } else {
            // This raises the overflow, with its proper message.
            Object fitted = Numbers.fit(exact(top, high, low), type);
            throw new IllegalStateException(fitted + " fits " + type);
        }
    }

    private BigDecimal exact(long top, long high, long low) {
        BigInteger upper = Int128.toBigInteger(/* high= */ top, /* low= */ high).shiftLeft(Long.SIZE);
        return new BigDecimal(upper.add(Int128.toBigInteger(0, low)), scale);
    }

    public Vector finish() {
        return type.equals(Type.DOUBLE) ? DoubleVector.of(averages) : WideVector.of(type, halves, nulls);
    }
}
