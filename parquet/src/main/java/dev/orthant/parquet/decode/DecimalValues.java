package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.WideVector;
import dev.orthant.algebra.model.Type;
import dev.orthant.parquet.format.LeafType;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Decimals from integers, or from arrays that hold their digits as one big-endian number. */
final class DecimalValues {
    private static final String TOO_LONG = "a decimal has more digits than its type";

    private DecimalValues() {}

    static Vector convert(LeafType leaf, RawValues raw) {
        Type type = leaf.cubeType();
        if (type.equals(Type.DOUBLE)) {
            return nearestDoubles(leaf, raw);
        } else if (raw.isBytes) {
            return fromBytes(type, raw);
        }
        Vector values = LongVector.of(type, raw.numbers, raw.nulls);
        for (long bound :
                new long[] {values.statistics().least(), values.statistics().greatest()}) {
            require(Int128.fits(bound >> 63, bound, type.precision()), TOO_LONG);
        }
        return values;
    }

    static Vector unsigned(Type type, RawValues raw) {
        long[] halves = WideVector.allocate(raw.size);
        for (int row = 0; row < raw.size; row++) {
            halves[2 * row + 1] = raw.isNull(row) ? 0 : raw.numbers[row];
        }
        return wide(type, halves, raw);
    }

    private static Vector wide(Type type, long[] halves, RawValues raw) {
        return WideVector.of(type, halves, raw.nulls == null ? Bits.allocate(raw.size) : raw.nulls);
    }

    private static Vector fromBytes(Type type, RawValues raw) {
        long[] halves = WideVector.allocate(raw.size);
        byte[] bytes = raw.bytes;
        for (int row = 0, at = 0; row < raw.size; at = raw.ends[row++]) {
            int length = raw.ends[row] - at;
            long high;
            long low;
            if (length <= Long.BYTES) {
                low = length == 0 ? 0 : leading(bytes, at, length);
                high = low >> 63;
            } else {
                int excess = Math.max(0, length - 2 * Long.BYTES);
                high = leading(bytes, at + excess, length - excess - Long.BYTES);
                low = leading(bytes, at + length - Long.BYTES, Long.BYTES);
                for (int index = 0; index < excess; index++) {
                    require(bytes[at + index] == high >> 63, TOO_LONG);
                }
            }
            require(Int128.fits(high, low, type.precision()), TOO_LONG);
            halves[2 * row] = high;
            halves[2 * row + 1] = low;
        }
        return wide(type, halves, raw);
    }

    /** The signed number in one to eight bytes. */
    private static long leading(byte[] bytes, int at, int length) {
        return Long.reverseBytes(Bytes.eight(bytes, at)) >> (Byte.SIZE * (Long.BYTES - length));
    }

    /** For a type of more digits than a cube's decimals have. */
    private static Vector nearestDoubles(LeafType leaf, RawValues raw) {
        double[] values = new double[raw.size];
        for (int row = 0; row < values.length; row++) {
            require(!raw.isBytes || raw.length(row) <= leaf.precision(), TOO_LONG);
            BigInteger digits = !raw.isBytes
                    ? BigInteger.valueOf(raw.numbers[row])
                    : raw.length(row) == 0
                            ? BigInteger.ZERO
                            : new BigInteger(raw.bytes, raw.start(row), raw.length(row));
            values[row] = raw.isNull(row) ? Double.NaN : new BigDecimal(digits, leaf.scale()).doubleValue();
        }
        return DoubleVector.of(values);
    }
}
