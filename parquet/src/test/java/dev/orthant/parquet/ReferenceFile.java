package dev.orthant.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.parquet.format.Type.BOOLEAN;
import static org.apache.parquet.format.Type.BYTE_ARRAY;
import static org.apache.parquet.format.Type.DOUBLE;
import static org.apache.parquet.format.Type.FIXED_LEN_BYTE_ARRAY;
import static org.apache.parquet.format.Type.FLOAT;
import static org.apache.parquet.format.Type.INT32;
import static org.apache.parquet.format.Type.INT64;
import static org.apache.parquet.format.Type.INT96;

import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;

/** A random column in the pages of the reference encoders, and the values that a cube should get from it. */
@SuppressWarnings("ArrayRecordComponent")
record ReferenceFile(byte[] bytes, List<Object> expected) {
    /** Makes a stored value and its meaning from 64 bits. */
    private record Kind(SchemaElement column, Function<Long, Object> stored, Function<Long, Object> meant) {
        Kind(SchemaElement column, Function<Long, Object> stored) {
            this(column, stored, stored);
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind(column(BOOLEAN), bits -> bits % 2 == 0),
            new Kind(column(INT32), Long::intValue),
            new Kind(column(INT64), bits -> bits),
            new Kind(column(FLOAT), bits -> Float.intBitsToFloat(bits.intValue())),
            new Kind(column(DOUBLE), Double::longBitsToDouble),
            new Kind(column(BYTE_ARRAY), bits -> text(bits).getBytes(UTF_8), ReferenceFile::text),
            new Kind(
                    decimal(column(BYTE_ARRAY), 38),
                    bits -> wide(bits).toByteArray(),
                    bits -> new BigDecimal(wide(bits), 2)),
            new Kind(
                    decimal(column(BYTE_ARRAY), 50),
                    bits -> wide(bits).toByteArray(),
                    bits -> new BigDecimal(wide(bits), 2).doubleValue()),
            new Kind(
                    decimal(column(FIXED_LEN_BYTE_ARRAY).setType_length(5), 12),
                    bits -> fixed(bits, 5),
                    bits -> new BigDecimal(new BigInteger(fixed(bits, 5)), 2)),
            new Kind(
                    decimal(column(FIXED_LEN_BYTE_ARRAY).setType_length(20), 38),
                    bits -> fixed(bits, 20),
                    bits -> BigDecimal.valueOf(bits, 2)),
            new Kind(
                    column(INT96),
                    ReferenceFile::int96,
                    bits -> LocalDate.ofEpochDay(bits % 700_000).atStartOfDay().plusNanos(nanos(bits) / 1000 * 1000)));

    private static SchemaElement column(org.apache.parquet.format.Type type) {
        return new SchemaElement("v").setType(type);
    }

    private static SchemaElement decimal(SchemaElement column, int precision) {
        return column.setConverted_type(ConvertedType.DECIMAL)
                .setPrecision(precision)
                .setScale(2);
    }

    private static String text(long bits) {
        return bits == 0 ? "" : "zürich " + bits;
    }

    private static BigInteger wide(long bits) {
        return BigInteger.valueOf(bits).shiftLeft((int) (bits & 31));
    }

    private static byte[] fixed(long bits, int length) {
        byte[] bytes = ByteBuffer.allocate(24)
                .putLong(bits >> 63)
                .putLong(bits >> 63)
                .putLong(bits)
                .array();
        return Arrays.copyOfRange(bytes, bytes.length - length, bytes.length);
    }

    private static long nanos(long bits) {
        return Math.floorMod(bits, 86_400_000_000_000L);
    }

    private static byte[] int96(long bits) {
        return ByteBuffer.allocate(12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(nanos(bits))
                .putInt((int) (bits % 700_000 + 2_440_588))
                .array();
    }

    static ReferenceFile random(Random random, int mostRows) {
        Kind kind = KINDS.get(random.nextInt(KINDS.size()));
        double nulls = List.of(0.0, 0.0, 0.01, 0.5, 0.99, 1.0).get(random.nextInt(6));
        int shift = random.nextInt(3) == 0 ? 0 : random.nextInt(Long.SIZE);
        int rows = 1 + random.nextInt(random.nextBoolean() ? 40 : mostRows);
        // Values repeat up to this row, so that a dictionary is often given up within a chunk.
        int repeating = random.nextInt(2 * rows);
        List<Object> stored = new ArrayList<>();
        List<Object> expected = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            long bits = row < repeating ? random.nextInt(5) * 1_000_003L : random.nextLong() >> shift;
            boolean isNull = random.nextDouble() < nulls;
            stored.add(isNull ? null : kind.stored().apply(bits));
            expected.add(isNull ? null : Values.fromJava(kind.meant().apply(bits)));
        }
        SchemaElement column = kind.column()
                .deepCopy()
                .setRepetition_type(
                        nulls == 0 && random.nextBoolean()
                                ? FieldRepetitionType.REQUIRED
                                : FieldRepetitionType.OPTIONAL);
        ParquetProperties properties = ParquetProperties.builder()
                .withWriterVersion(ParquetProperties.WriterVersion.fromString(random.nextBoolean() ? "v1" : "v2"))
                .withDictionaryEncoding(random.nextBoolean())
                .withDictionaryPageSize(400)
                .withExtendedByteStreamSplitEncoding(random.nextInt(4) == 0)
                .withPageRowCountLimit(random.nextBoolean() ? 130 : 20_000)
                .build();
        CompressionCodec codec = random.nextInt(4) == 0 ? CompressionCodec.LZ4 : CompressionCodec.UNCOMPRESSED;
        return new ReferenceFile(ReferencePages.file(column, stored, properties, codec), expected);
    }
}
