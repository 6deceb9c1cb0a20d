package dev.orthant.algebra.file;

import dev.orthant.algebra.value.Spelling;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file that blocks are added to, and read back from. */
public final class BlockOutput implements BlockInput {
    /** The JDK copies through a native buffer of the size of each call, and keeps it. */
    private static final int BUFFER_BYTES = 1 << 16;

    private final String name;
    private final String failure;
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    private long size;

    /** @param failure how the message starts if a write fails */
    BlockOutput(String name, String failure, FileChannel channel) {
        this.name = name;
        this.failure = failure;
        this.channel = channel;
    }

    /** A file that the system removes when it is closed, however the process ends. */
    public static BlockOutput temporary(Path folder) {
        String name = "A temporary file in " + Spelling.escaped(folder.toString());
        String failure = name + " cannot be written";
        try {
            // Only its owner may open it, in the moment for which it has a name.
            Path path = Files.createTempFile(folder, AtomicReplacement.PREFIX, AtomicReplacement.SUFFIX);
            return new BlockOutput(
                    name,
                    failure,
                    FileChannel.open(
                            path,
                            StandardOpenOption.CREATE,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE));
        } catch (IOException error) {
            throw FileErrors.of(failure, error);
        }
    }

    public synchronized BlockPointer append(byte[] block) {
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

    synchronized void flush() {
        try {
            for (buffer.flip(); buffer.hasRemaining(); ) {
                channel.write(buffer);
            }
            buffer.clear();
        } catch (IOException error) {
            throw FileErrors.of(failure, error);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public synchronized long size() {
        return size;
    }

    @Override
    public void read(long offset, byte[] into, int length) throws IOException {
        flush();
        for (int done = 0; done < length; ) {
            int read = channel.read(ByteBuffer.wrap(into, done, Math.min(BUFFER_BYTES, length - done)), offset + done);
            if (read < 0) {
                throw new EOFException();
            }
            done += read;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException error) {
            throw FileErrors.of(failure, error);
        }
    }
}
