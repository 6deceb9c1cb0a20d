package dev.orthant.parquet.write;

import dev.orthant.algebra.column.HashGrouping;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.parquet.format.ThriftBytes;
import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;

/** Encodes one column of one row group: with a dictionary if its values repeat, in pages that each have a checksum. */
final class ChunkEncoder {
    private static final int PAGE_ROWS = 16 * Rows.BATCH;
    private static final int PAGE_BYTES = 1 << 20;

    /** How many rows must share a value, on average, before a dictionary pays. */
    private static final int ROWS_PER_ENTRY = 4;

    final ByteArrayOutputStream pages = new ByteArrayOutputStream();

    private final SchemaElement column;
    private final Vector vector;
    private final Rows rows = new Rows();
    private final SnappyCompressor compressor = new SnappyCompressor();
    private final int[] levels;
    private final Statistics statistics;
    private int dictionaryBytes;
    private long unpackedBytes;
    private long nulls;

    ChunkEncoder(SchemaElement column, Vector vector) {
        this.column = column;
        this.vector = vector;
        levels = new int[Math.min(PAGE_ROWS, vector.size())];
        boolean mayRepeat = column.getType() != org.apache.parquet.format.Type.BOOLEAN
                && vector.statistics().storage() != PhysicalType.OBJECT;
        HashGrouping values =
                mayRepeat ? HashGrouping.of(Scheduler.SERIAL, Table.of(vector.size()), List.of(vector)) : null;
        statistics =
                values != null && values.size() <= vector.size() / ROWS_PER_ENTRY ? writeIndexed(values) : writePlain();
        statistics.setNull_count(nulls);
    }

    private Statistics writePlain() {
        PlainEncoder encoder = new PlainEncoder(column.getType(), vector);
        int most = column.getType() == org.apache.parquet.format.Type.BOOLEAN ? Rows.BATCH : PAGE_ROWS;
        PageBuffer values = new PageBuffer();
        for (int first = 0, count; first < vector.size(); first += count) {
            values.size = 0;
            for (count = 0;
                    count < Math.min(most, vector.size() - first) && values.size < PAGE_BYTES;
                    count += rows.count()) {
                encoder.write(
                        rows.run(first + count, Math.min(Rows.BATCH, vector.size() - first - count)),
                        values,
                        levels,
                        count);
            }
            writeData(count, Encoding.PLAIN, values);
        }
        return encoder.statistics();
    }

    private Statistics writeIndexed(HashGrouping distinct) {
        Vector entries = distinct.key(Scheduler.SERIAL, vector);
        PlainEncoder encoder = new PlainEncoder(column.getType(), entries);
        PageBuffer values = new PageBuffer();
        int[] isValue = new int[entries.size()];
        for (int first = 0; first < entries.size(); first += Rows.BATCH) {
            encoder.write(rows.run(first, Math.min(Rows.BATCH, entries.size() - first)), values, isValue, first);
        }
        int[] places = new int[entries.size()];
        int size = 0;
        for (int entry = 0; entry < places.length; size += isValue[entry++]) {
            places[entry] = size;
        }
        if (size == 0) {
            return writePlain();
        }
        write(
                new PageHeader()
                        .setType(PageType.DICTIONARY_PAGE)
                        .setDictionary_page_header(new DictionaryPageHeader(size, Encoding.PLAIN)),
                values);
        dictionaryBytes = pages.size();
        int width = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(size - 1));
        int[] numbers = distinct.numbers().toArray();
        int[] indexes = new int[levels.length];
        for (int first = 0; first < numbers.length; first += PAGE_ROWS) {
            int count = Math.min(PAGE_ROWS, numbers.length - first);
            int present = 0;
            for (int row = 0; row < count; row++) {
                levels[row] = isValue[numbers[first + row]];
                indexes[present] = places[numbers[first + row]];
                present += levels[row];
            }
            values.size = 0;
            values.add(width, 1);
            values.addRuns(indexes, present, width);
            writeData(count, Encoding.RLE_DICTIONARY, values);
        }
        return encoder.statistics().setDistinct_count(size);
    }

    private void writeData(int count, Encoding encoding, PageBuffer values) {
        nulls += count - Arrays.stream(levels, 0, count).sum();
        PageBuffer runs = new PageBuffer();
        runs.addRuns(levels, count, 1);
        PageBuffer page = new PageBuffer();
        page.add(runs.size, Integer.BYTES);
        page.add(runs.bytes, 0, runs.size);
        page.add(values.bytes, 0, values.size);
        write(
                new PageHeader()
                        .setType(PageType.DATA_PAGE)
                        .setData_page_header(new DataPageHeader(count, encoding, Encoding.RLE, Encoding.RLE)),
                page);
    }

    private void write(PageHeader header, PageBuffer page) {
        byte[] packed = new byte[compressor.maxCompressedLength(page.size)];
        int length = compressor.compress(page.bytes, 0, page.size, packed, 0, packed.length);
        CRC32 checksum = new CRC32();
        checksum.update(packed, 0, length);
        byte[] start = ThriftBytes.encode(header.setUncompressed_page_size(page.size)
                .setCompressed_page_size(length)
                .setCrc((int) checksum.getValue()));
        pages.writeBytes(start);
        pages.write(packed, 0, length);
        unpackedBytes += (long) start.length + page.size;
    }

    /** What the footer says of the chunk, if its pages start at this place in the file. */
    ColumnChunk describe(long offset) {
        ColumnMetaData chunk = new ColumnMetaData(
                        column.getType(),
                        dictionaryBytes > 0
                                ? List.of(Encoding.PLAIN, Encoding.RLE, Encoding.RLE_DICTIONARY)
                                : List.of(Encoding.PLAIN, Encoding.RLE),
                        List.of(column.getName()),
                        CompressionCodec.SNAPPY,
                        vector.size(),
                        unpackedBytes,
                        pages.size(),
                        offset + dictionaryBytes)
                .setStatistics(statistics);
        return new ColumnChunk(0).setMeta_data(dictionaryBytes > 0 ? chunk.setDictionary_page_offset(offset) : chunk);
    }
}
