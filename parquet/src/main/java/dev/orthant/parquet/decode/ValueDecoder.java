package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;
import static org.apache.parquet.format.Type.BOOLEAN;
import static org.apache.parquet.format.Type.BYTE_ARRAY;
import static org.apache.parquet.format.Type.INT32;
import static org.apache.parquet.format.Type.INT64;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.Rows;
import dev.orthant.parquet.format.LeafType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.format.Encoding;

/** Reads the values of one page that has no dictionary, some at a time. */
@FunctionalInterface
interface ValueDecoder {
    /** Appends the next values: at most {@link Rows#BATCH} of them, unless the encoding is plain. */
    void read(RawValues into, int count);

    static ValueDecoder of(Encoding encoding, LeafType type, ByteCursor input) {
        boolean whole = type.physical() == INT32 || type.physical() == INT64;
        boolean suits = switch (encoding) {
            case PLAIN -> true;
            case RLE -> type.physical() == BOOLEAN;
            case DELTA_BINARY_PACKED -> whole;
            case DELTA_LENGTH_BYTE_ARRAY, DELTA_BYTE_ARRAY -> type.isBytes();
            case BYTE_STREAM_SPLIT -> type.width() > 0;
            case BIT_PACKED, PLAIN_DICTIONARY, RLE_DICTIONARY -> false;
        };
        require(suits, "the encoding of a page does not suit its type");
        if (encoding == Encoding.PLAIN) {
            return plain(type, input);
        } else if (encoding == Encoding.RLE) {
            return booleanRuns(input);
        } else if (encoding == Encoding.BYTE_STREAM_SPLIT) {
            return streams(type, input);
        }
        return whole ? deltas(type, input) : new DeltaTexts(type, input, encoding == Encoding.DELTA_BYTE_ARRAY);
    }

    static ValueDecoder plain(LeafType type, ByteCursor input) {
        if (type.physical() == BOOLEAN) {
            return booleanBits(input);
        } else if (type.physical() == BYTE_ARRAY) {
            return (into, count) -> readArrays(input, into, count);
        }
        return (into, count) -> readFixed(type, input.bytes, input.take((long) count * type.width()), into, count);
    }

    private static void readArrays(ByteCursor input, RawValues into, int count) {
        for (int index = 0; index < count; index++) {
            long length = input.fixed(Integer.BYTES);
            into.add(input.bytes, input.take(length), (int) length);
        }
    }

    private static void readFixed(LeafType type, byte[] bytes, int start, RawValues into, int count) {
        int first = into.size;
        int width = type.width();
        if (type.isBytes()) {
            int at = into.reserve((long) count * width);
            System.arraycopy(bytes, start, into.bytes, at, count * width);
            for (int index = 0; index < count; index++) {
                into.ends[first + index] = at + (index + 1) * width;
            }
        } else if (width == Long.BYTES) {
            ByteBuffer.wrap(bytes, start, count * Long.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asLongBuffer()
                    .get(into.numbers, first, count);
        } else {
            long[] numbers = into.numbers;
            for (int index = 0; index < count; index++) {
                numbers[first + index] = (int) Bytes.eight(bytes, start + index * Integer.BYTES);
            }
        }
        into.size += count;
    }

    private static ValueDecoder booleanBits(ByteCursor input) {
        long end = (long) Byte.SIZE * input.remaining();
        int start = input.take(input.remaining());
        long[] done = {0};
        return (into, count) -> {
            require(done[0] + count <= end, "a page ends too soon");
            for (long bit = done[0]; bit < done[0] + count; bit++) {
                into.numbers[into.size++] = input.bytes[start + (int) (bit >>> 3)] >> (bit & 7) & 1;
            }
            done[0] += count;
        };
    }

    private static ValueDecoder booleanRuns(ByteCursor input) {
        HybridDecoder runs = new HybridDecoder(input.slice(input.fixed(Integer.BYTES)), 1);
        int[] bits = new int[Rows.BATCH];
        return (into, count) -> {
            runs.read(bits, 0, count);
            for (int index = 0; index < count; index++) {
                into.numbers[into.size++] = bits[index] & 1;
            }
        };
    }

    private static ValueDecoder deltas(LeafType type, ByteCursor input) {
        DeltaDecoder deltas = new DeltaDecoder(input);
        return (into, count) -> {
            deltas.read(into.numbers, into.size, count);
            for (int at = into.size; type.width() == Integer.BYTES && at < into.size + count; at++) {
                into.numbers[at] = (int) into.numbers[at];
            }
            into.size += count;
        };
    }

    /** The first bytes of all values come first, then the second bytes, and so on. */
    private static ValueDecoder streams(LeafType type, ByteCursor input) {
        int width = type.width();
        require(input.remaining() % width == 0, "a page ends within a value");
        int total = input.remaining() / width;
        ByteCursor firstBytes = input.slice(total);
        byte[] joined = new byte[Math.min(total, Rows.BATCH) * width + Bytes.PADDING];
        return (into, count) -> {
            int start = firstBytes.take(count);
            for (int stream = 0; stream < width; stream++) {
                for (int index = 0, from = start + stream * total; index < count; index++) {
                    joined[index * width + stream] = input.bytes[from + index];
                }
            }
            readFixed(type, joined, 0, into, count);
        };
    }
}
