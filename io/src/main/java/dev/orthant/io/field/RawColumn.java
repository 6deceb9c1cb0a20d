package dev.orthant.io.field;

import dev.orthant.algebra.column.Bits;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Consecutive fields of one column, in memory. One thread uses it at a time. */
public final class RawColumn {
    public static final int NULL = -1;
    public static final int ALL = -2;

    private final List<Segment> segments;
    private final int size;
    private final long tagSet;
    private final long span;
    private final List<String> extremes = new ArrayList<>();

    /** From the codes of each thread that collected fields to those of {@link #words}. */
    private final IdentityHashMap<ByteDictionary, IntUnaryOperator> translations = new IdentityHashMap<>();

    private ByteDictionary words;

    public RawColumn(List<Segment> segments) {
        this.segments = segments;
        words = segments.isEmpty() ? new ByteDictionary() : segments.get(0).words;
        translations.put(words, code -> code);
        Map<Integer, ValueBounds> byTag = new TreeMap<>();
        int rows = 0;
        long seen = 0;
        for (Segment segment : segments) {
            rows += segment.size;
            seen |= segment.tagSet;
            segment.extremes.forEach(each -> byTag.merge(each.tag(), each, ValueBounds::and));
            translations.computeIfAbsent(segment.words, other -> {
                int[] table = words.addAll(other);
                return code -> table[code];
            });
        }
        size = rows;
        tagSet = seen;
        byTag.remove(FieldTags.WORD);
        long possible = 0;
        for (ValueBounds each : byTag.values()) {
            extremes.addAll(each.spellings());
            possible += Math.min(rows, each.greatest() - each.least() + 1);
        }
        span = possible;
    }

    public int size() {
        return size;
    }

    /** At most how many distinct fields there are, null aside. */
    public int estimatedValues() {
        return (int) Math.min(size, span + words.size());
    }

    public ByteDictionary words() {
        return words;
    }

    /** Replaces the words by as many others, in the same order. */
    public void respell(ByteDictionary others) {
        words = others;
    }

    public boolean hasTotals() {
        return (tagSet & 1L << FieldTags.ALL) != 0;
    }

    public boolean isAllTotals() {
        return tagSet == 1L << FieldTags.ALL;
    }

    /** Whether some fields are held as values, and not as words. */
    public boolean hasValues() {
        return !extremes.isEmpty();
    }

    /** The most digits after the point of a field held as a number, or -1 if there is none. */
    public int greatestScale() {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(tagSet & ((2L << FieldTags.MAX_SCALE) - 1));
    }

    /** Every word, then the extremes of the fields held as values. A format that fits these fits all the fields. */
    public Stream<String> spellings() {
        return Stream.concat(IntStream.range(0, words.size()).mapToObj(words::text), extremes.stream());
    }

    /** For each row the code of its word, or {@link #NULL} or {@link #ALL}. Fields held as values become words. */
    public int[] codes() {
        int[] codes = new int[size];
        int row = 0;
        for (Segment segment : segments) {
            IntUnaryOperator translation = translation(segment);
            for (int i = 0; i < segment.size; i++) {
                codes[row++] = code(segment, translation, i);
            }
        }
        return codes;
    }

    private int code(Segment segment, IntUnaryOperator translation, int index) {
        int tag = segment.tag(index);
        return switch (tag) {
            case FieldTags.WORD -> translation.applyAsInt((int) segment.value(index));
            case FieldTags.NULL -> NULL;
            case FieldTags.ALL -> ALL;
            default -> words.add(FieldTags.spelling(tag, segment.value(index)));
        };
    }

    /** The field for one of the {@link #codes}: empty for null. */
    public String spelling(int code) {
        return code == NULL ? "" : code == ALL ? "ALL" : words.text(code);
    }

    /** The field of the last row: empty for null, or if there is none. */
    public String last() {
        for (int index = segments.size() - 1; index >= 0; index--) {
            Segment segment = segments.get(index);
            if (segment.size > 0) {
                return spelling(code(segment, translation(segment), segment.size - 1));
            }
        }
        return "";
    }

    /** Converts a field that is held as a value. */
    public interface Valuation {
        long of(int tag, long value);
    }

    /**
     * A {@code long} for each row, and a bit in {@code nulls} for each that has none.
     *
     * @param ofWords the result for each word, unless it has a bit in {@code nullWords}
     */
    public long[] values(Valuation valuation, long[] ofWords, long[] nullWords, long[] nulls) {
        long[] values = new long[size];
        int row = 0;
        for (Segment segment : segments) {
            IntUnaryOperator translation = translation(segment);
            for (int i = 0; i < segment.size; i++, row++) {
                int tag = segment.tag(i);
                if (tag < FieldTags.WORD || tag > FieldTags.ALL) {
                    values[row] = valuation.of(tag, segment.value(i));
                    continue;
                }
                int code = tag == FieldTags.WORD ? translation.applyAsInt((int) segment.value(i)) : NULL;
                if (code == NULL || Bits.get(nullWords, code)) {
                    Bits.set(nulls, row);
                } else {
                    values[row] = ofWords[code];
                }
            }
        }
        return values;
    }

    private IntUnaryOperator translation(Segment segment) {
        return Objects.requireNonNull(translations.get(segment.words));
    }
}
