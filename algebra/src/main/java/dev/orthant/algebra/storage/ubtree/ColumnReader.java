package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockPointer;
import dev.orthant.algebra.file.OpenFile;
import dev.orthant.algebra.model.Type;
import org.jspecify.annotations.Nullable;

/** Turns the pages of one column into vectors. All of them share one dictionary, which is read when first needed. */
final class ColumnReader {
    private final OpenFile file;
    private final ColumnMetadata column;
    private @Nullable Vector dictionary;

    ColumnReader(OpenFile file, ColumnMetadata column) {
        this.file = file;
        this.column = column;
    }

    ColumnChunk page(BlockPointer pointer, int size) {
        BlockDecoder in = file.block(pointer);
        ColumnChunk chunk = Page.read(in, column.pageType(), size);
        in.finish();
        // The engine skips overflow checks on the strength of these bounds, so a page must keep to them.
        long least = column.least();
        long greatest = column.greatest();
        boolean valid = chunk.objects == null || column.wide() || column.type().equals(Type.TEXT);
        if (chunk.marks == null && chunk.objects == null) {
            for (long number : chunk.numbers) {
                if (number < least || number > greatest) {
                    valid = false;
                }
            }
        } else {
            for (int row = 0; row < size; row++) {
                long number = chunk.numbers[row];
                valid &= chunk.mark(row) == 0
                        ? chunk.object(row) != null || (number >= least && number <= greatest)
                        : chunk.mark(row) == ColumnChunk.NULL ? column.hasNull() : column.hasAll();
            }
        }
        in.require(valid);
        return chunk;
    }

    private boolean isCoded() {
        long span = column.greatest() - column.least();
        return column.dictionary().isPresent()
                || (column.statistics().storage() == PhysicalType.LONG && span >= 0 && span < Integer.MAX_VALUE - 3);
    }

    private synchronized Vector dictionary() {
        if (dictionary == null && column.dictionary().isPresent()) {
            BlockDecoder in = file.block(column.dictionary().get());
            ColumnChunk words = Page.read(in, Type.TEXT, in.readCountUpTo(ColumnMetadata.MOST_WORDS));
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
    ColumnChunk values(ColumnChunk page) {
        if (column.dictionary().isEmpty()) {
            return page;
        }
        Vector words = dictionary();
        @Nullable Object[] texts = new Object[page.size()];
        for (int row = 0; row < texts.length; row++) {
            texts[row] = page.mark(row) == 0 ? words.get((int) page.numbers[row]) : null;
        }
        return new ColumnChunk(Type.TEXT, page.numbers, page.marks, texts);
    }

    /** Concatenates pages that have {@code size} cells in all. */
    Vector vector(int size, Iterable<ColumnChunk> pages) {
        if (!isCoded()) {
            return ColumnChunk.concatenate(column.type(), size, pages).vector();
        }
        Vector entries = dictionary();
        long least = column.least();
        int[] codes = new int[size];
        int start = 0;
        for (ColumnChunk page : pages) {
            long[] numbers = page.numbers;
            for (int row = 0; row < numbers.length; row++) {
                codes[start + row] = (int) (numbers[row] - least);
            }
            for (int row = 0; page.marks != null && row < numbers.length; row++) {
                if (page.marks[row] != 0) {
                    codes[start + row] = entries.size() + page.marks[row] - ColumnChunk.NULL;
                }
            }
            start += numbers.length;
        }
        return new KeyVector(
                Codes.of(codes, entries.size() + (column.hasAll() ? 2 : column.hasNull() ? 1 : 0)), entries);
    }
}
