package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.parquet.format.FieldShape;
import dev.orthant.parquet.format.Footer;
import java.util.function.Function;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/** Decodes the pages of one leaf in one row group, as far as its caller asks. */
final class ChunkDecoder {
    private final FieldShape.Leaf leaf;
    private final DecodingBuffers buffers;
    private final PageInput pages;
    private final Decompression decompression;
    private final int[] scratch = new int[Rows.BATCH];
    private @Nullable DictionaryPage dictionary;

    /** The entries of the pages that have not been started. An entry is a value, a null or an empty list. */
    private long unstarted;

    private int leftInPage;
    private @Nullable HybridDecoder repetitions;
    private @Nullable HybridDecoder definitions;
    private @Nullable HybridDecoder indexes;
    private ValueDecoder values = (into, count) -> require(count == 0, "a page ends too soon");

    ChunkDecoder(Footer footer, ColumnMetaData chunk, FieldShape.Leaf leaf, DecodingBuffers buffers) {
        this.buffers = buffers;
        this.leaf = leaf;
        pages = new PageInput(footer, chunk, buffers);
        decompression = new Decompression(chunk.getCodec(), buffers);
        unstarted = chunk.getNum_values();
    }

    /** The next rows of a column that is not nested. */
    Vector read(int rows, Function<RawValues, Vector> conversion) {
        long[] nulls = null;
        int[] found = null;
        RawValues raw = null;
        int present = 0;
        for (int row = 0, count; row < rows; row += count) {
            require(hasEntries(), "it has fewer values than its row group has rows");
            int most = Math.min(leftInPage, rows - row);
            count = definitions == null ? most : definitions.skipRepeats(1, most);
            int more = count;
            if (count == 0) {
                count = Math.min(most, Rows.BATCH);
                nulls = nulls == null ? Bits.allocate(rows) : nulls;
                more = readNulls(nulls, row, count);
            }
            if (indexes != null && raw == null) {
                found = found == null ? buffers.numbers(rows) : found;
                indexes.read(found, present, more);
            } else if (more > 0) {
                raw = raw == null ? expanded(found, present, rows) : raw;
                readValues(raw, more);
            }
            present += more;
            leftInPage -= count;
        }
        nulls = present == rows ? null : nulls;
        if (leftInPage == 0 && unstarted == 0) {
            pages.release();
            decompression.release();
        }
        if (raw == null && found != null && present > 0) {
            Vector coded = requireNonNull(dictionary).vector(conversion, found, nulls, rows);
            buffers.release(found);
            return coded;
        }
        raw = raw == null ? new RawValues(leaf.type(), rows) : raw;
        if (nulls != null) {
            raw.spread(nulls, rows);
        }
        return conversion.apply(raw);
    }

    /** Says how many of the rows are not null. */
    private int readNulls(long[] nulls, int first, int count) {
        requireNonNull(definitions).read(scratch, 0, count);
        int present = 0;
        int seen = 0;
        for (int at = 0; at < count; at++) {
            nulls[(first + at) >>> 6] |= (scratch[at] ^ 1L) << (first + at);
            present += scratch[at];
            seen |= scratch[at];
        }
        require(seen <= 1, "a level is deeper than its column");
        return present;
    }

    /** A writer gives up a dictionary that grows too large, and the rows before that point then get their values too. */
    private RawValues expanded(int @Nullable [] found, int count, int capacity) {
        RawValues raw = new RawValues(leaf.type(), capacity);
        if (found != null) {
            raw.addEntries(requireNonNull(dictionary).raw, found, 0, count);
        }
        return raw;
    }

    /** Reads the levels of up to {@link Rows#BATCH} entries, and the values among them. Says how many they are. */
    int readEntries(int[] repetitionLevels, int[] definitionLevels, RawValues into) {
        int count = hasEntries() ? Math.min(leftInPage, Rows.BATCH) : 0;
        if (repetitions != null) {
            repetitions.read(repetitionLevels, 0, count);
        }
        if (definitions != null) {
            definitions.read(definitionLevels, 0, count);
        }
        int present = 0;
        for (int at = 0; at < count; at++) {
            present += definitionLevels[at] == leaf.definition() ? 1 : 0;
        }
        readValues(into, present);
        leftInPage -= count;
        return count;
    }

    private void readValues(RawValues into, int count) {
        for (int done = 0; done < count; done += Rows.BATCH) {
            int length = Math.min(Rows.BATCH, count - done);
            if (indexes == null) {
                values.read(into, length);
            } else {
                indexes.read(scratch, 0, length);
                into.addEntries(requireNonNull(dictionary).raw, scratch, 0, length);
            }
        }
    }

    /** Starts further pages until one has an entry. */
    private boolean hasEntries() {
        while (leftInPage == 0 && unstarted > 0) {
            PageInput.PackedPage page = pages.next();
            PageHeader header = page.header();
            int size = header.getUncompressed_page_size();
            if (header.getType() == PageType.DICTIONARY_PAGE) {
                require(dictionary == null && header.isSetDictionary_page_header(), "a dictionary is out of place");
                dictionary = new DictionaryPage(
                        leaf.type(),
                        decompression.unpack(page.body(), size),
                        header.getDictionary_page_header().getNum_values());
            } else if (header.getType() == PageType.DATA_PAGE && header.isSetData_page_header()) {
                start(header.getData_page_header(), decompression.unpack(page.body(), size));
            } else if (header.getType() == PageType.DATA_PAGE_V2 && header.isSetData_page_header_v2()) {
                start(header.getData_page_header_v2(), page.body(), size);
            } else {
                require(header.isSetIndex_page_header(), "a page does not say what it holds");
            }
        }
        return leftInPage > 0;
    }

    private void start(DataPageHeader header, ByteCursor input) {
        repetitions = levels(leaf.repetition(), header.getRepetition_level_encoding(), input);
        definitions = levels(leaf.definition(), header.getDefinition_level_encoding(), input);
        startValues(header.getNum_values(), header.getEncoding(), input);
    }

    private static @Nullable HybridDecoder levels(int deepest, Encoding encoding, ByteCursor input) {
        require(deepest == 0 || encoding == Encoding.RLE, "the levels of a page are not in runs");
        return deepest == 0 ? null : levels(deepest, input.slice(input.fixed(Integer.BYTES)));
    }

    private static @Nullable HybridDecoder levels(int deepest, ByteCursor input) {
        return deepest == 0 ? null : new HybridDecoder(input, HybridDecoder.width(deepest));
    }

    /** In version 2, the levels are not compressed with the values. */
    private void start(DataPageHeaderV2 header, ByteCursor input, int size) {
        int repetitionBytes = header.getRepetition_levels_byte_length();
        int definitionBytes = header.getDefinition_levels_byte_length();
        repetitions = levels(leaf.repetition(), input.slice(repetitionBytes));
        definitions = levels(leaf.definition(), input.slice(definitionBytes));
        startValues(
                header.getNum_values(),
                header.getEncoding(),
                header.isIs_compressed()
                        ? decompression.unpack(input, size - repetitionBytes - definitionBytes)
                        : input);
    }

    private void startValues(int entries, Encoding encoding, ByteCursor input) {
        require(entries >= 0 && entries <= unstarted, "it has more values than the footer says");
        unstarted -= entries;
        leftInPage = entries;
        indexes = null;
        if (input.remaining() == 0) {
            // A page of nothing but nulls may lack even the header of its encoding.
            values = ValueDecoder.plain(leaf.type(), input);
        } else if (encoding == Encoding.PLAIN_DICTIONARY || encoding == Encoding.RLE_DICTIONARY) {
            require(dictionary != null, "its dictionary is missing");
            int width = (int) input.fixed(1);
            indexes = new HybridDecoder(input, width);
        } else {
            values = ValueDecoder.of(encoding, leaf.type(), input);
        }
    }
}
