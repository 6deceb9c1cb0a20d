package dev.orthant.parquet.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.parquet.format.Type.BOOLEAN;
import static org.apache.parquet.format.Type.DOUBLE;
import static org.apache.parquet.format.Type.FLOAT;
import static org.apache.parquet.format.Type.INT32;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.TextVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.parquet.format.LeafType;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;

/** Gives stored values their meaning. Each method takes over the arrays of the raw values, which are full. */
final class LeafValues {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final long FIRST_MICRO = Dates.FIRST_DAY * Dates.MICROS_PER_DAY;
    private static final long LAST_MICRO = (Dates.LAST_DAY + 1) * Dates.MICROS_PER_DAY - 1;
    private static final int THOUSAND = 1000;
    private static final String OUTSIDE_YEARS = "A value lies outside the years 1 to 9999, which a cube holds.";

    private LeafValues() {}

    static Vector convert(LeafType leaf, RawValues raw) {
        Type type = leaf.cubeType();
        return switch (leaf.meaning()) {
            case BOOLEAN, INTEGER -> LongVector.of(type, raw.numbers, raw.nulls);
            case UNSIGNED -> leaf.physical() == INT32 ? unsignedIntegers(raw) : DecimalValues.unsigned(type, raw);
            case DECIMAL -> DecimalValues.convert(leaf, raw);
            case FLOAT, DOUBLE -> doubles(leaf, raw);
            case DATE -> inYears(LongVector.of(type, raw.numbers, raw.nulls), Dates.FIRST_DAY, Dates.LAST_DAY);
            case TIMESTAMP -> inYears(LongVector.of(type, micros(leaf, raw), raw.nulls), FIRST_MICRO, LAST_MICRO);
            case TEXT, UNMARKED -> texts(raw);
            case TIME, INTERVAL, BLOB, UUID -> TextVector.of(LeafTexts.of(leaf, raw));
            case NULL -> Vector.constant(null, type, raw.size);
        };
    }

    private static Vector unsignedIntegers(RawValues raw) {
        for (int row = 0; row < raw.size; row++) {
            raw.numbers[row] &= 0xFFFF_FFFFL;
        }
        return LongVector.of(Type.INTEGER, raw.numbers, raw.nulls);
    }

    private static Vector doubles(LeafType leaf, RawValues raw) {
        double[] values = new double[raw.size];
        long[] bits = raw.numbers;
        if (leaf.physical() == DOUBLE) {
            for (int row = 0; row < values.length; row++) {
                values[row] = Double.longBitsToDouble(bits[row]);
            }
        } else {
            for (int row = 0; row < values.length; row++) {
                values[row] = FloatDigits.widen(floatAt(raw, row));
            }
        }
        long[] nulls = raw.nulls;
        for (int word = 0; nulls != null && word < nulls.length; word++) {
            for (long rest = nulls[word]; rest != 0; rest &= rest - 1) {
                values[Long.SIZE * word + Long.numberOfTrailingZeros(rest)] = Double.NaN;
            }
        }
        return DoubleVector.of(values);
    }

    /** A float of 32 or of 16 bits. */
    static float floatAt(RawValues raw, int row) {
        if (!raw.isBytes) {
            return Float.intBitsToFloat((int) raw.numbers[row]);
        }
        int half = (int) Bytes.few(raw.bytes, raw.start(row), Short.BYTES);
        int exponent = half >> 10 & 0x1F;
        int fraction = half & 0x3FF;
        float size = exponent == 0x1F
                ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
                : Math.scalb((float) (exponent == 0 ? 2 * fraction : fraction + 0x400), exponent - 25);
        return half >> 15 == 0 ? size : -size;
    }

    private static long[] micros(LeafType leaf, RawValues raw) {
        long[] values = raw.isBytes ? new long[raw.size] : raw.numbers;
        if (raw.isBytes) {
            for (int row = 0; row < values.length; row++) {
                values[row] = raw.isNull(row) ? 0 : int96(raw.bytes, raw.start(row));
            }
        } else if (leaf.scale() == LeafType.MILLIS) {
            for (int row = 0; row < values.length; row++) {
                values[row] = THOUSAND
                        * Math.max(Long.MIN_VALUE / THOUSAND, Math.min(Long.MAX_VALUE / THOUSAND, values[row]));
            }
        } else if (leaf.scale() == LeafType.NANOS) {
            for (int row = 0; row < values.length; row++) {
                values[row] = nearestMicro(values[row]);
            }
        }
        return values;
    }

    /** The nanoseconds of a day, and then the day. */
    private static long int96(byte[] bytes, int at) {
        long day = (int) Bytes.eight(bytes, at + Long.BYTES) - JULIAN_DAY_OF_1970;
        long bounded = Math.max(Integer.MIN_VALUE >> 8, Math.min(Integer.MAX_VALUE >> 8, day));
        return bounded * Dates.MICROS_PER_DAY + Bytes.eight(bytes, at) / THOUSAND;
    }

    /** It never rounds up to the next second, which would move the last instant of a month into the next month. */
    private static long nearestMicro(long nanos) {
        long below = Math.floorDiv(nanos, THOUSAND);
        boolean up = Math.floorMod(nanos, THOUSAND) >= THOUSAND / 2 + (nanos < 0 ? 1 : 0);
        return up && (below + 1) % Dates.MICROS_PER_SECOND != 0 ? below + 1 : below;
    }

    private static Vector inYears(Vector values, long first, long last) {
        if (values.statistics().least() < first || values.statistics().greatest() > last) {
            throw ErrorCode.OVERFLOW.error(OUTSIDE_YEARS);
        }
        return values;
    }

    private static Vector texts(RawValues raw) {
        byte[][] blocks = new byte[Rows.batches(raw.size)][];
        int[] ends = raw.ends;
        int start = 0;
        for (int block = 0; block < blocks.length; block++) {
            int first = block * Rows.BATCH;
            int last = Rows.batchEnd(first, raw.size) - 1;
            int length = ends[last] - start;
            blocks[block] = new byte[length + Bytes.PADDING];
            System.arraycopy(raw.bytes, start, blocks[block], 0, length);
            for (int row = first; row <= last; row++) {
                ends[row] -= start;
            }
            checkUtf8(blocks[block], ends, first, last);
            start += length;
        }
        return new TextVector(blocks, ends, raw.nulls);
    }

    private static void checkUtf8(byte[] block, int[] ends, int first, int last) {
        long seen = 0;
        for (int at = 0; at < ends[last]; at += Long.BYTES) {
            seen |= Bytes.eight(block, at);
        }
        if ((seen & Bytes.repeated(0x80)) == 0) {
            return;
        }
        boolean valid = true;
        for (int row = first; row < last; row++) {
            // No text may start within a character.
            valid &= (block[ends[row]] & 0xC0) != 0x80;
        }
        if (!valid
                || UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(block, 0, ends[last]), CharBuffer.allocate(ends[last]), true)
                        .isError()) {
            throw new NotText();
        }
    }

    /** Bytes that are not UTF-8. The remedy depends on whether their column claims to be text. */
    static final class NotText extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
