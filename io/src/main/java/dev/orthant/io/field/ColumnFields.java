package dev.orthant.io.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * All the fields of one column, in consecutive parts. A column in memory is one part. A column on disk has many, and
 * each is read again whenever it is needed.
 */
public final class ColumnFields {
    /** A field that a search has found. */
    public record Found(long row, String field) {}

    private final List<Supplier<RawColumn>> parts;
    private final boolean inMemory;

    public ColumnFields(List<Supplier<RawColumn>> parts, boolean inMemory) {
        this.parts = new ArrayList<>(parts);
        this.inMemory = inMemory;
        // Reads the parts that are to stay in memory.
        change(part -> {});
    }

    public static ColumnFields of(RawColumn whole) {
        return new ColumnFields(List.of(() -> whole), true);
    }

    public boolean isInMemory() {
        return inMemory;
    }

    public RawColumn part(int index) {
        return parts.get(index).get();
    }

    public Stream<RawColumn> parts() {
        return parts.stream().map(Supplier::get);
    }

    /** Texts that stand for all the fields: see {@link RawColumn#spellings}. */
    public Stream<String> spellings() {
        return parts().flatMap(RawColumn::spellings);
    }

    /** The field of the last row: empty for null, or if there is none. */
    public String last() {
        return part(parts.size() - 1).last();
    }

    /** The first field whose code in its part's words passes a test. */
    public Optional<Found> find(BiPredicate<WordList, Integer> test) {
        long start = 0;
        for (Supplier<RawColumn> next : parts) {
            RawColumn part = next.get();
            int[] codes = part.codes();
            for (int row = 0; row < codes.length; row++) {
                if (codes[row] >= 0 && test.test(part.words(), codes[row])) {
                    return Optional.of(new Found(start + row, part.spelling(codes[row])));
                }
            }
            start += codes.length;
        }
        return Optional.empty();
    }

    /** Changes each part: at once if it is in memory, and else whenever it is read. */
    public void change(Consumer<RawColumn> change) {
        for (int index = 0; index < parts.size(); index++) {
            replace(index, part -> {
                change.accept(part);
                return part;
            });
        }
    }

    public void replace(int index, UnaryOperator<RawColumn> replacement) {
        Supplier<RawColumn> old = parts.get(index);
        if (inMemory) {
            RawColumn part = replacement.apply(old.get());
            parts.set(index, () -> part);
        } else {
            parts.set(index, () -> replacement.apply(old.get()));
        }
    }
}
