package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.parquet.format.FormatViolation;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks the pages of one chunk into a buffer. A stated size gets no memory unless the packed bytes can give it. */
final class Decompression {
    private static final String BROKEN = "a page cannot be unpacked";

    // The most bytes that one packed byte can give.
    private static final int SNAPPY_RATIO = 22;
    private static final int LZ4_RATIO = 255;

    private final CompressionCodec codec;
    private final DecodingBuffers buffers;
    private @Nullable Decompressor zstd;
    private byte[] buffer = new byte[Bytes.PADDING];

    Decompression(CompressionCodec codec, DecodingBuffers buffers) {
        this.buffers = buffers;
        this.codec = codec;
    }

    /** The result lasts until the next call. */
    ByteCursor unpack(ByteCursor packed, int size) {
        require(size >= 0 && size <= Integer.MAX_VALUE - 2 * Bytes.PADDING, BROKEN);
        if (codec == CompressionCodec.UNCOMPRESSED || size == 0) {
            return packed.slice(size == 0 && codec != CompressionCodec.UNCOMPRESSED ? 0 : packed.remaining());
        }
        long length = packed.remaining();
        try {
            int made = switch (codec) {
                case SNAPPY -> SnappyBlock.unpack(packed, reserve(size, SNAPPY_RATIO * length), size);
                case LZ4_RAW -> whole(new Lz4Decompressor(), packed, size, LZ4_RATIO * length);
                case LZ4 -> framedOrRaw(packed, size);
                case ZSTD -> whole(zstd(), packed, size, ZstdFrames.prepare(packed.copy()));
                case GZIP -> streamed(new GZIPInputStream(stream(packed), 1 << 13), size);
                case BROTLI -> streamed(new BrotliInputStream(stream(packed)), size);
                case LZO, UNCOMPRESSED -> throw new IllegalStateException("no decompressor for " + codec);
            };
            require(made == size, BROKEN);
        } catch (IOException | RuntimeException error) {
            // The libraries report bad input by several kinds of exception.
            throw new FormatViolation(BROKEN, error);
        }
        return new ByteCursor(buffer, 0, size);
    }

    private Decompressor zstd() {
        zstd = zstd == null ? new ZstdDecompressor() : zstd;
        return zstd;
    }

    private byte[] reserve(int size, long possible) {
        require(size <= possible, BROKEN);
        if (buffer.length < size + Bytes.PADDING) {
            release();
            buffer = buffers.bytes(size + Bytes.PADDING);
        }
        return buffer;
    }

    /** Gives up the buffer, and with it the last page. */
    void release() {
        buffers.release(buffer);
        buffer = new byte[Bytes.PADDING];
    }

    private int whole(Decompressor decompressor, ByteCursor packed, int size, long possible) {
        reserve(size, possible);
        int length = packed.remaining();
        return decompressor.decompress(packed.bytes, packed.take(length), length, buffer, 0, size);
    }

    /** Under the older name of LZ4, Hadoop writes blocks that each follow their length, and others write one bare block. */
    private int framedOrRaw(ByteCursor packed, int size) {
        long possible = (long) LZ4_RATIO * packed.remaining();
        reserve(size, possible);
        try {
            ByteCursor frames = packed.copy();
            int made = 0;
            while (frames.remaining() > 0) {
                long end = made + bigEndian(frames);
                require(end <= size, BROKEN);
                while (made < end) {
                    int length = (int) bigEndian(frames);
                    made += new Lz4Decompressor()
                            .decompress(frames.bytes, frames.take(length), length, buffer, made, size - made);
                }
            }
            require(made == size, BROKEN);
            return made;
        } catch (RuntimeException notFramed) {
            return whole(new Lz4Decompressor(), packed, size, possible);
        }
    }

    private static long bigEndian(ByteCursor input) {
        return Integer.toUnsignedLong(Integer.reverseBytes((int) input.fixed(Integer.BYTES)));
    }

    private static InputStream stream(ByteCursor packed) {
        int length = packed.remaining();
        return new ByteArrayInputStream(packed.bytes, packed.take(length), length);
    }

    /** The buffer grows with what the stream gives. Reading past the end makes the stream test its checksum. */
    private int streamed(InputStream unpacking, int size) throws IOException {
        try (InputStream input = unpacking) {
            int made = 0;
            for (int read = 1; read > 0 && made < size; made += read) {
                if (made == buffer.length - Bytes.PADDING) {
                    buffer = Arrays.copyOf(buffer, (int) Math.min(size, 4L * made + (1 << 16)) + Bytes.PADDING);
                }
                read = input.readNBytes(buffer, made, Math.min(size, buffer.length - Bytes.PADDING) - made);
            }
            return input.read() < 0 ? made : -1;
        }
    }
}
