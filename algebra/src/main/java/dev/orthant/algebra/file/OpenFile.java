package dev.orthant.algebra.file;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file of blocks that any thread may read. It stays open, so that its readers go on when a save replaces it. It is not
 * read through a channel, which the interrupt of one query would close for all.
 */
public sealed class OpenFile implements AutoCloseable permits TemporaryFile {
    final RandomAccessFile file;
    private final String name;
    private final long size;
    private boolean closed;

    OpenFile(String name, File path, String mode) throws IOException {
        this.name = name;
        file = new RandomAccessFile(path, mode);
        size = file.length();
    }

    public static OpenFile of(Path path, String name) {
        if (Files.notExists(path)) {
            throw ErrorCode.FILE_NOT_FOUND.error("There is no file " + name + ".");
        } else if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw ErrorCode.FILE_ACCESS.error(name + " is "
                    + (Files.isDirectory(path) ? "a folder" : "a device or a pipe") + ", not a stored cube.");
        } else if (!Files.isReadable(path)) {
            throw ErrorCode.FILE_ACCESS.error(name + " cannot be read: permission is denied.");
        }
        try {
            return new OpenFile(name, path.toFile(), "r");
        } catch (IOException error) {
            throw FileErrors.of(name + " cannot be read", error);
        }
    }

    /** What messages call the file. */
    public String name() {
        return name;
    }

    public long size() {
        return size;
    }

    /** Reads a block, and tests its checksum. */
    public BlockDecoder block(BlockPointer pointer) {
        byte[] bytes = bytes(pointer.offset(), pointer.length());
        if (BlockPointer.checksum(bytes, pointer.length()) != pointer.checksum()) {
            String place = Spelling.count(pointer.length()) + " bytes at offset " + Spelling.count(pointer.offset());
            throw FileErrors.damaged(name, "the " + place + " do not match their checksum");
        }
        return new BlockDecoder(name, bytes);
    }

    /** Reads a range of bytes, and adds the padding that a {@link BlockDecoder} needs. */
    public byte[] bytes(long offset, int length) {
        if (offset < 0 || length < 0 || offset > size() - length) {
            throw FileErrors.malformed(name);
        }
        byte[] bytes = new byte[length + BlockDecoder.PADDING];
        try {
            read(offset, bytes, length);
        } catch (EOFException error) {
            throw FileErrors.damaged(name, "it has been cut short since it was opened");
        } catch (IOException error) {
            throw FileErrors.of(name + " cannot be read", error);
        }
        return bytes;
    }

    synchronized void read(long offset, byte[] into, int length) throws IOException {
        if (closed) {
            throw ErrorCode.INVALID_QUERY.error(name + " has been closed.", "Run its queries before closing it.");
        }
        file.seek(offset);
        for (int done = 0; done < length; done += BlockWriter.BUFFER_BYTES) {
            file.readFully(into, done, Math.min(BlockWriter.BUFFER_BYTES, length - done));
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            file.close();
        } catch (IOException error) {
            throw FileErrors.of(name + " cannot be closed", error);
        }
    }
}
