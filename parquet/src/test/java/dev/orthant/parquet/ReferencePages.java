package dev.orthant.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.parquet.format.Footer;
import dev.orthant.parquet.format.ThriftBytes;
import io.airlift.compress.lz4.Lz4Compressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.SizeStatistics;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.statistics.geospatial.GeospatialStatistics;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Types;

/** Makes a file of one column from the pages that Parquet's reference encoders give. */
final class ReferencePages implements PageWriter {
    private final ByteArrayOutputStream dictionary = new ByteArrayOutputStream();
    private final ByteArrayOutputStream pages = new ByteArrayOutputStream();
    private final CompressionCodec codec;

    private ReferencePages(CompressionCodec codec) {
        this.codec = codec;
    }

    /** @param codec none, or LZ4 in Hadoop's frames */
    static byte[] file(SchemaElement column, List<?> values, ParquetProperties properties, CompressionCodec codec) {
        String physical = column.getType().name().replaceFirst("^BYTE_ARRAY$", "BINARY");
        MessageType schema = new MessageType(
                "test",
                Types.primitive(
                                PrimitiveType.PrimitiveTypeName.valueOf(physical),
                                org.apache.parquet.schema.Type.Repetition.valueOf(
                                        column.getRepetition_type().name()))
                        .length(column.getType_length())
                        .named(column.getName()));
        ReferencePages chunk = new ReferencePages(codec);
        ColumnDescriptor leaf = schema.getColumns().get(0);
        try (ColumnWriteStore store = properties.newColumnWriteStore(schema, unused -> chunk)) {
            for (Object value : values) {
                write(value, store.getColumnWriter(leaf), leaf.getMaxDefinitionLevel());
                store.endRecord();
            }
            store.flush();
        }
        return chunk.file(column, values.size());
    }

    private static void write(Object value, ColumnWriter writer, int level) {
        if (value == null) {
            writer.writeNull(0, 0);
        } else if (value instanceof Boolean truth) {
            writer.write(truth.booleanValue(), 0, level);
        } else if (value instanceof Integer number) {
            writer.write(number.intValue(), 0, level);
        } else if (value instanceof Long number) {
            writer.write(number.longValue(), 0, level);
        } else if (value instanceof Float number) {
            writer.write(number.floatValue(), 0, level);
        } else if (value instanceof Double number) {
            writer.write(number.doubleValue(), 0, level);
        } else {
            writer.write(Binary.fromConstantByteArray((byte[]) value), 0, level);
        }
    }

    private byte[] file(SchemaElement column, int rows) {
        int size = dictionary.size() + pages.size();
        ColumnMetaData chunk = new ColumnMetaData(
                        column.getType(),
                        List.of(),
                        List.of(column.getName()),
                        codec,
                        rows,
                        size,
                        size,
                        4L + dictionary.size())
                .setDictionary_page_offset(dictionary.size() > 0 ? 4 : 0);
        RowGroup group = new RowGroup(List.of(new ColumnChunk(0).setMeta_data(chunk)), size, rows);
        byte[] footer = ThriftBytes.encode(new FileMetaData(
                1, List.of(new SchemaElement("test").setNum_children(1), column), rows, List.of(group)));
        return ByteBuffer.allocate(size + footer.length + 12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(Footer.MAGIC.getBytes(UTF_8))
                .put(dictionary.toByteArray())
                .put(pages.toByteArray())
                .put(footer)
                .putInt(footer.length)
                .put(Footer.MAGIC.getBytes(UTF_8))
                .array();
    }

    private void add(PageHeader header, BytesInput levels, BytesInput values, ByteArrayOutputStream out)
            throws IOException {
        byte[] plain = values.toInputStream().readAllBytes();
        byte[] packed = plain;
        if (codec == CompressionCodec.LZ4) {
            packed = new byte[2 * plain.length + 64];
            int length = new Lz4Compressor().compress(plain, 0, plain.length, packed, 8, packed.length - 8);
            packed = Arrays.copyOf(
                    ByteBuffer.wrap(packed).putInt(plain.length).putInt(length).array(), 8 + length);
        }
        out.write(ThriftBytes.encode(header.setUncompressed_page_size((int) levels.size() + plain.length)
                .setCompressed_page_size((int) levels.size() + packed.length)));
        levels.writeAllTo(out);
        out.write(packed);
    }

    private static org.apache.parquet.format.Encoding stated(Encoding encoding) {
        return org.apache.parquet.format.Encoding.valueOf(encoding.name());
    }

    @Override
    public void writePage(
            BytesInput bytes,
            int values,
            int rows,
            Statistics<?> statistics,
            SizeStatistics sizes,
            GeospatialStatistics places,
            Encoding repetitions,
            Encoding definitions,
            Encoding encoding)
            throws IOException {
        writePage(bytes, values, rows, statistics, repetitions, definitions, encoding);
    }

    @Override
    @Deprecated
    public void writePage(
            BytesInput bytes,
            int values,
            Statistics<?> statistics,
            Encoding repetitions,
            Encoding definitions,
            Encoding encoding)
            throws IOException {
        writePage(bytes, values, values, statistics, repetitions, definitions, encoding);
    }

    @Override
    public void writePage(
            BytesInput bytes,
            int values,
            int rows,
            Statistics<?> statistics,
            Encoding repetitions,
            Encoding definitions,
            Encoding encoding)
            throws IOException {
        DataPageHeader header = new DataPageHeader(values, stated(encoding), stated(definitions), stated(repetitions));
        add(new PageHeader().setType(PageType.DATA_PAGE).setData_page_header(header), BytesInput.empty(), bytes, pages);
    }

    @Override
    public void writePageV2(
            int rows,
            int nulls,
            int values,
            BytesInput repetitions,
            BytesInput definitions,
            Encoding encoding,
            BytesInput data,
            Statistics<?> statistics,
            SizeStatistics sizes,
            GeospatialStatistics places)
            throws IOException {
        writePageV2(rows, nulls, values, repetitions, definitions, encoding, data, statistics);
    }

    @Override
    public void writePageV2(
            int rows,
            int nulls,
            int values,
            BytesInput repetitions,
            BytesInput definitions,
            Encoding encoding,
            BytesInput data,
            Statistics<?> statistics)
            throws IOException {
        DataPageHeaderV2 header = new DataPageHeaderV2(
                values, nulls, rows, stated(encoding), (int) definitions.size(), (int) repetitions.size());
        add(
                new PageHeader().setType(PageType.DATA_PAGE_V2).setData_page_header_v2(header),
                BytesInput.concat(repetitions, definitions),
                data,
                pages);
    }

    @Override
    public void writeDictionaryPage(DictionaryPage page) throws IOException {
        DictionaryPageHeader header = new DictionaryPageHeader(page.getDictionarySize(), stated(page.getEncoding()));
        add(
                new PageHeader().setType(PageType.DICTIONARY_PAGE).setDictionary_page_header(header),
                BytesInput.empty(),
                page.getBytes(),
                dictionary);
    }

    @Override
    public long getMemSize() {
        return pages.size();
    }

    @Override
    public long allocatedSize() {
        return pages.size();
    }

    @Override
    public String memUsageString(String prefix) {
        return prefix;
    }
}
