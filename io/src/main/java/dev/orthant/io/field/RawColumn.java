package dev.orthant.io.field;

import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Consecutive fields of one column, in memory. One thread uses it at a time, but may share out a {@link #scan}. */
public final class RawColumn {
    public static final int NULL = -1;
    public static final int ALL = -2;

    /** A longer list of words is joined to the others as it is, since nothing needs each word to be there only once. */
    private static final int MOST_MERGED = 1 << 13;

    private final Segment[] segments;

    /** The first row of each segment, and then the size. */
    private final int[] firstRows;

    private final NavigableMap<Integer, ValueBounds> byTag = new TreeMap<>();

    /** From the codes of each thread that collected fields to those of {@link #words}, where they differ. */
    private final IdentityHashMap<WordList, WordTranslation> translations = new IdentityHashMap<>();

    private WordList words;
    private boolean speltOut;

    public RawColumn(List<Segment> all) {
        segments = all.stream().filter(segment -> segment.size > 0).toArray(Segment[]::new);
        firstRows = new int[segments.length + 1];
        boolean oneList = segments.length > 0;
        for (int index = 0; index < segments.length; index++) {
            firstRows[index + 1] = firstRows[index] + segments[index].size;
            oneList &= segments[index].words.equals(segments[0].words);
            for (ValueBounds bounds : segments[index].extremes) {
                byTag.merge(bounds.tag(), bounds, ValueBounds::and);
            }
        }
        words = oneList ? segments[0].words : merge(segments, translations);
    }

    private static WordList merge(Segment[] segments, Map<WordList, WordTranslation> translations) {
        ByteDictionary merged = new ByteDictionary(new WordList());
        for (Segment segment : segments) {
            translations.computeIfAbsent(segment.words, own -> {
                if (own.size() > MOST_MERGED) {
                    return new WordTranslation.Shift(merged.words.appendAll(own));
                }
                int[] codes = new int[own.size()];
                Arrays.setAll(codes, code -> merged.add(own.page(code), own.start(code), own.end(code)));
                return new WordTranslation.Lookup(codes);
            });
        }
        return merged.words;
    }

    public int size() {
        return firstRows[segments.length];
    }

    /** Roughly at most how many distinct fields there are, null aside. */
    public int estimatedValues() {
        long spans =
                speltOut ? 0 : bounds().mapToLong(each -> each.span(size())).sum();
        return (int) Math.min(size(), spans + words.distinct());
    }

    public WordList words() {
        return words;
    }

    /** Replaces the words by as many others, in the same order. */
    public void respell(WordList others) {
        words = others;
    }

    public boolean hasNulls() {
        return byTag.containsKey(FieldTags.NULL);
    }

    public boolean hasTotals() {
        return byTag.containsKey(FieldTags.ALL);
    }

    public boolean isAllTotals() {
        return hasTotals() && byTag.size() == 1;
    }

    /** Whether some field was read as a number. */
    public boolean hasNumbers() {
        return bounds().anyMatch(each -> each.tag() < FieldTags.DATE);
    }

    /** Whether some field was read as a timestamp. */
    public boolean hasTimes() {
        return byTag.ceilingKey(FieldTags.TIMESTAMP) != null;
    }

    /** Whether {@link #spellings} lets some fields in scientific notation stand for others. */
    public boolean hasScientific() {
        return words.hasScientific() || byTag.keySet().stream().anyMatch(FieldTags::isScientific);
    }

    /** The most digits after this decimal mark in a field that was read as a number. */
    public int greatestScale(char mark) {
        int base = mark == '.' ? 0 : FieldTags.COMMA;
        Integer tag = byTag.floorKey(base + FieldTags.MAX_SCALE);
        return tag == null ? 0 : Math.max(0, tag - base);
    }

    private Stream<ValueBounds> bounds() {
        return byTag.values().stream().filter(each -> FieldTags.isValue(each.tag()));
    }

    /** The words, then the extremes of the fields held as values. A format that fits these fits all the fields. */
    public Stream<String> spellings() {
        IntStream codes = speltOut ? IntStream.range(0, words.size()) : words.representatives().stream();
        return Stream.concat(codes.mapToObj(words::text), extremes());
    }

    public Stream<String> extremes() {
        return bounds().flatMap(ValueBounds::spellings);
    }

    /** Fields that show which notation is the usual one: the extremes of plain numbers, and each other field once. */
    public Stream<String> sample() {
        RawBatch field = new RawBatch(1);
        Stream<String> others = IntStream.range(0, size())
                .filter(row -> !FieldTags.isPlainNumber(read(row, 1, field).tags[0]) || row == size() - 1)
                .mapToObj(row -> spelling(field, 0));
        return Stream.concat(
                others.distinct(),
                bounds().filter(each -> FieldTags.isPlainNumber(each.tag())).flatMap(ValueBounds::spellings));
    }

    /** The fields of up to so many rows from all over the column, but for null and ALL. */
    public Stream<String> scattered(int count) {
        RawBatch field = new RawBatch(1);
        // Steps of the golden ratio fall in with no pattern of the rows.
        return IntStream.range(0, Math.min(count, size()))
                .map(index -> size() <= count ? index : (int) (index * 0.6180339887 % 1 * size()))
                .filter(row -> read(row, 1, field).tags[0] != FieldTags.NULL && field.tags[0] != FieldTags.ALL)
                .mapToObj(row -> spelling(field, 0));
    }

    /** Turns the fields that are held as values into words, and lets no word stand for another. */
    public void spellOut() {
        if (!speltOut && bounds().findAny().isPresent()) {
            Respelling respelling = new Respelling(words, estimatedValues());
            for (int index = 0; index < segments.length; index++) {
                int count = segments[index].size;
                segments[index] = respelling.segment(read(firstRows[index], count, new RawBatch(count)));
            }
        }
        speltOut = true;
    }

    /** For each row the code of its word, or {@link #NULL} or {@link #ALL}. It first calls {@link #spellOut}. */
    public int[] codes() {
        spellOut();
        int[] codes = new int[size()];
        scan(Scheduler.SERIAL, () -> (rows, fields) -> {
            for (int i = 0; i < rows.count(); i++) {
                int tag = fields.tags[i];
                codes[rows.start() + i] =
                        tag == FieldTags.WORD ? (int) fields.values[i] : tag == FieldTags.NULL ? NULL : ALL;
            }
        });
        return codes;
    }

    /** The field for one of the {@link #codes}: empty for null. */
    public String spelling(int code) {
        return code == NULL ? "" : code == ALL ? "ALL" : words.text(code);
    }

    private String spelling(RawBatch fields, int index) {
        int tag = fields.tags[index];
        return switch (tag) {
            case FieldTags.WORD -> spelling((int) fields.values[index]);
            case FieldTags.NULL -> spelling(NULL);
            case FieldTags.ALL -> spelling(ALL);
            default -> FieldTags.spelling(tag, fields.values[index]);
        };
    }

    /** The field of the last row: empty for null, or if there is none. */
    public String last() {
        return size() == 0 ? "" : field(size() - 1);
    }

    /** A number for the field of each row, and 0 for null and ALL. Unlike {@link #codes}, it adds no words. */
    public long[] map(ToLongFunction<String> number) {
        long[] ofWords = new long[words.size()];
        Arrays.setAll(ofWords, code -> number.applyAsLong(words.text(code)));
        RawBatch fields = read(0, size(), new RawBatch(size()));
        Arrays.setAll(
                fields.values,
                row -> fields.tags[row] == FieldTags.WORD
                        ? ofWords[(int) fields.values[row]]
                        : FieldTags.isValue(fields.tags[row]) ? number.applyAsLong(spelling(fields, row)) : 0);
        return fields.values;
    }

    /** Hands the fields, a run of rows at a time, to a worker for each thread. */
    public void scan(Scheduler scheduler, Supplier<BiConsumer<Rows, RawBatch>> workers) {
        scheduler.share(Table.of(size()), () -> {
            BiConsumer<Rows, RawBatch> worker = workers.get();
            RawBatch fields = new RawBatch(Math.min(size(), Rows.BATCH));
            return rows -> worker.accept(rows, read(rows.start(), rows.count(), fields));
        });
    }

    /** A copy of the fields, which may be joined with those of other columns. */
    public List<Segment> segments() {
        List<Segment> copies = new ArrayList<>();
        for (int index = 0; index < segments.length; index++) {
            int count = segments[index].size;
            RawBatch fields = read(firstRows[index], count, new RawBatch(count));
            copies.add(new Segment(words, fields.tags, fields.values, count));
        }
        return copies;
    }

    /** The field of one row: empty for null. */
    public String field(int row) {
        return spelling(read(row, 1, new RawBatch(1)), 0);
    }

    /** Copies the fields of some rows to a batch, which it returns. */
    public RawBatch read(int start, int count, RawBatch into) {
        int found = Arrays.binarySearch(firstRows, start);
        for (int index = found >= 0 ? found : -found - 2, done = 0; done < count; index++) {
            Segment segment = segments[index];
            int from = start + done - firstRows[index];
            int length = Math.min(count - done, segment.size - from);
            segment.read(from, length, into, done);
            WordTranslation translation = translations.get(segment.words);
            if (translation != null && segment.hasWords()) {
                translation.apply(into, done, done + length);
            }
            done += length;
        }
        return into;
    }
}
