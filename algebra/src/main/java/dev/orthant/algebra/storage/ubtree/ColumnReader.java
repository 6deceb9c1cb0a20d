package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Storage;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Type;
import org.jspecify.annotations.Nullable;

/** Turns the pages of one column into vectors. All of them share one dictionary, which is read when first needed. */
final class ColumnReader {
    private final Input file;
    private final StoredColumn column;
    private @Nullable Vector dictionary;

    ColumnReader(Input file, StoredColumn column) {
        this.file = file;
        this.column = column;
    }

    Strip page(Extent extent, int size) {
        Decoder in = file.block(extent);
        Strip strip = Page.read(in, column.pageType(), size);
        in.finish();
        // The engine leaves out checks by what the catalog says, so that has to be true.
        long least = column.least();
        long greatest = column.greatest();
        boolean sound = strip.objects == null || column.wide() || column.type().equals(Type.TEXT);
        if (strip.marks == null && strip.objects == null) {
            for (long number : strip.numbers) {
                if (number < least || number > greatest) {
                    sound = false;
                }
            }
        } else {
            for (int row = 0; row < size; row++) {
                long number = strip.numbers[row];
                sound &= strip.mark(row) == 0
                        ? strip.object(row) != null || (number >= least && number <= greatest)
                        : strip.mark(row) == Strip.NULL ? column.hasNull() : column.hasAll();
            }
        }
        in.require(sound);
        return strip;
    }

    private boolean isCoded() {
        long span = column.greatest() - column.least();
        return column.dictionary().isPresent()
                || (column.shape().storage() == Storage.LONG && span >= 0 && span < Integer.MAX_VALUE - 3);
    }

    private synchronized Vector dictionary() {
        if (dictionary == null && column.dictionary().isPresent()) {
            Decoder in = file.block(column.dictionary().get());
            Strip words = Page.read(in, Type.TEXT, in.atMost(StoredColumn.MOST_WORDS));
            in.finish();
            in.require(words.marks == null && column.least() == 0 && column.greatest() == words.size() - 1);
            dictionary = words.vector();
        } else if (dictionary == null) {
            dictionary =
                    new SequenceVector(column.type(), column.least(), (int) (column.greatest() - column.least() + 1));
        }
        return dictionary;
    }

    /** The values of a page, where it holds their codes. */
    Strip values(Strip page) {
        if (column.dictionary().isEmpty()) {
            return page;
        }
        Vector words = dictionary();
        @Nullable Object[] texts = new Object[page.size()];
        for (int row = 0; row < texts.length; row++) {
            texts[row] = page.mark(row) == 0 ? words.get((int) page.numbers[row]) : null;
        }
        return new Strip(Type.TEXT, page.numbers, page.marks, texts);
    }

    /** Pages with so many cells in all, end to end. */
    Vector vector(int size, Iterable<Strip> pages) {
        if (!isCoded()) {
            return Strip.concatenate(column.type(), size, pages).vector();
        }
        Vector entries = dictionary();
        long least = column.least();
        int[] codes = new int[size];
        int start = 0;
        for (Strip page : pages) {
            long[] numbers = page.numbers;
            for (int row = 0; row < numbers.length; row++) {
                codes[start + row] = (int) (numbers[row] - least);
            }
            for (int row = 0; page.marks != null && row < numbers.length; row++) {
                if (page.marks[row] != 0) {
                    codes[start + row] = entries.size() + page.marks[row] - Strip.NULL;
                }
            }
            start += numbers.length;
        }
        return new KeyVector(
                Codes.of(codes, entries.size() + (column.hasAll() ? 2 : column.hasNull() ? 1 : 0)), entries);
    }
}
