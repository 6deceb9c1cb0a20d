package dev.orthant.algebra.file;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Appends blocks to a file through a buffer, and says where each lies. One thread at a time may use it. */
public final class BlockWriter {
    /** Adds the first bytes of an array to the end of the file. */
    interface Sink {
        void write(byte[] bytes, int length) throws IOException;
    }

    /** The JDK copies through a native buffer of the size of each call, so no call is larger than this. */
    static final int BUFFER_BYTES = 1 << 16;

    private final String failure;
    private final Sink sink;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    private long size;

    /** @param failure how the message starts if a write fails */
    BlockWriter(String failure, Sink sink) {
        this.failure = failure;
        this.sink = sink;
    }

    public BlockPointer append(byte[] block) {
        for (int done = 0; done < block.length; ) {
            int length = Math.min(block.length - done, buffer.remaining());
            buffer.put(block, done, length);
            done += length;
            if (!buffer.hasRemaining()) {
                flush();
            }
        }
        size += block.length;
        return new BlockPointer(size - block.length, block.length, BlockPointer.checksum(block, block.length));
    }

    long size() {
        return size;
    }

    void flush() {
        FileErrors.checkCancelled();
        try {
            if (buffer.position() > 0) {
                sink.write(buffer.array(), buffer.position());
                buffer.clear();
            }
        } catch (IOException error) {
            throw FileErrors.of(failure, error);
        }
    }
}
