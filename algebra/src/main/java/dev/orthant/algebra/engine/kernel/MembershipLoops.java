package dev.orthant.algebra.engine.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.LongIndex;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.TextBatch;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.kernel.CompiledExpression.Loop;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code in}: a set of the choices if they are constants, and else a comparison with each. */
final class MembershipLoops {
    /** So few constants are compared faster than they are hashed. */
    private static final int FEW = 3;

    /** A bit for each of so many numbers stays in the cache. */
    private static final int MOST_BITS = 1 << 20;

    private MembershipLoops() {}

    static CompiledExpression of(Call call, List<CompiledExpression> operands) {
        CompiledExpression subject = operands.get(0);
        List<TypedExpression> choices = call.arguments().tail().toJavaList();
        boolean constant = CompiledExpression.allHarmless(operands.subList(1, operands.size()))
                && choices.stream().allMatch(Evaluation::isConstant);
        boolean dense = subject.statistics().spansLessThan(MOST_BITS);
        if (!constant || (choices.size() <= FEW && !dense)) {
            return BlendLoops.decide(
                    1,
                    operands.stream()
                            .skip(1)
                            .map(choice -> ComparisonLoops.of(Scalar.EQUAL, List.of(subject, choice)))
                            .toList());
        }
        List<Object> values = choices.stream()
                .map(Evaluation::constant)
                .filter(Objects::nonNull)
                .toList();
        Loop search = switch (subject.storage()) {
            case LONG ->
                dense
                        ? inBits(subject.statistics(), longs(values, subject.scale()))
                        : inIndex(longs(values, subject.scale()));
            case DOUBLE ->
                inIndex(values.stream()
                        .mapToLong(value -> Double.doubleToRawLongBits((Double) value))
                        .toArray());
            case WIDE -> inWide(values, subject.scale());
            case TEXT -> inTexts(values);
            case OBJECT -> inSorted(values);
        };
        boolean listsNull = values.size() < choices.size();
        return CompiledExpression.strict(
                ConditionalLoops.TRUTH.withNullable(listsNull), List.of(subject), (first, unused, result, count) -> {
                    search.run(first, first, result, count);
                    if (listsNull) {
                        result.allowNulls(count);
                        for (int i = 0; i < count; i++) {
                            result.nulls[i] |= result.longs[i] == 0;
                        }
                    }
                });
    }

    /** Those of the values that are whole numbers of units at this scale, as such numbers. */
    private static Stream<BigInteger> units(List<Object> values, int scale) {
        return values.stream()
                .map(value -> value instanceof BigDecimal number
                        ? number.movePointRight(scale)
                        : BigDecimal.valueOf(Values.toLong(value)))
                .filter(units -> units.stripTrailingZeros().scale() <= 0)
                .map(BigDecimal::toBigInteger);
    }

    private static long[] longs(List<Object> values, int scale) {
        return units(values, scale)
                .filter(units -> units.bitLength() < Long.SIZE)
                .mapToLong(BigInteger::longValue)
                .toArray();
    }

    /** Finds a choice by its low half, if no two share one. */
    private static Loop inWide(List<Object> values, int scale) {
        List<BigInteger> choices = units(values, scale)
                .filter(units -> units.bitLength() < 2 * Long.SIZE)
                .distinct()
                .toList();
        long[] highs = choices.stream().mapToLong(Int128::high).toArray();
        LongIndex lows = new LongIndex();
        choices.forEach(choice -> lows.add(choice.longValue()));
        if (lows.size() < highs.length) {
            return inSorted(values);
        }
        return (numbers, unused, result, count) -> {
            for (int i = 0; i < count; i++) {
                int found = lows.find(numbers.longs[i]);
                result.longs[i] = found != LongIndex.ABSENT && highs[found] == numbers.highs[i] ? 1 : 0;
            }
        };
    }

    private static Loop inBits(VectorStatistics range, long[] values) {
        long least = range.least();
        // A power of two of words, so that masking keeps the arbitrary value under a null inside the array.
        long[] words = new long[Integer.highestOneBit((int) (range.greatest() - least) / Long.SIZE * 2 + 1)];
        for (long value : values) {
            if (value >= least && value <= range.greatest()) {
                Bits.set(words, (int) (value - least));
            }
        }
        return (numbers, unused, result, count) -> {
            for (int i = 0; i < count; i++) {
                int offset = (int) (numbers.longs[i] - least);
                result.longs[i] = (words[(offset >>> 6) & (words.length - 1)] >>> offset) & 1;
            }
        };
    }

    private static Loop inIndex(long[] values) {
        LongIndex index = new LongIndex();
        Arrays.stream(values).forEach(index::add);
        return (numbers, unused, result, count) -> {
            boolean doubles = numbers.statistics.storage() == PhysicalType.DOUBLE;
            for (int i = 0; i < count; i++) {
                long key = doubles ? Double.doubleToRawLongBits(numbers.doubles[i]) : numbers.longs[i];
                result.longs[i] = index.find(key) == LongIndex.ABSENT ? 0 : 1;
            }
        };
    }

    /** A string with half of a surrogate pair equals no text that is held as bytes. */
    private static Loop inTexts(List<Object> values) {
        List<byte[]> texts = values.stream()
                .map(String.class::cast)
                .distinct()
                .filter(UTF_8.newEncoder()::canEncode)
                .map(Utf8::padded)
                .toList();
        for (long seed = 0; ; seed++) {
            LongIndex hashes = new LongIndex();
            for (byte[] text : texts) {
                hashes.add(Bytes.hash(seed, text, 0, text.length - Bytes.PADDING));
            }
            if (hashes.size() == texts.size()) {
                return byHash(seed, hashes, texts.toArray(byte[][]::new));
            }
        }
    }

    /** Under this seed, each of the choices has a hash of its own. */
    private static Loop byHash(long seed, LongIndex hashes, byte[][] choices) {
        return (first, unused, result, count) -> {
            TextBatch texts = first.texts;
            for (int i = 0; i < count; i++) {
                int found = hashes.find(Bytes.hash(seed, texts.bytes, texts.starts[i], texts.ends[i]));
                boolean equal = found != LongIndex.ABSENT
                        && choices[found].length - Bytes.PADDING == texts.length(i)
                        && Utf8.equal(texts.bytes, texts.starts[i], choices[found], 0, texts.length(i));
                result.longs[i] = equal ? 1 : 0;
            }
        };
    }

    private static Loop inSorted(List<Object> values) {
        Object[] sorted = values.stream().sorted(Values::compare).toArray();
        return (first, unused, result, count) -> {
            for (int i = 0; i < count; i++) {
                result.longs[i] = Arrays.binarySearch(sorted, first.get(i), Values::compare) >= 0 ? 1 : 0;
            }
        };
    }
}
