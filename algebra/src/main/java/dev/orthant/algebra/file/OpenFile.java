package dev.orthant.algebra.file;

import dev.orthant.algebra.value.ErrorCode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file that stays open, so that its readers go on when a save replaces it. It is not read through a channel, which
 * the interrupt of one query would close for all.
 */
public final class OpenFile implements BlockInput {
    private final String name;
    private final RandomAccessFile file;
    private final long size;
    private boolean closed;

    private OpenFile(String name, Path path) throws IOException {
        this.name = name;
        file = new RandomAccessFile(path.toFile(), "r");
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
            return new OpenFile(name, path);
        } catch (IOException error) {
            throw FileErrors.of(name + " cannot be read", error);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public synchronized void read(long offset, byte[] into, int length) throws IOException {
        if (closed) {
            throw ErrorCode.INVALID_QUERY.error(name + " has been closed.", "Run its queries before closing it.");
        }
        file.seek(offset);
        file.readFully(into, 0, length);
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
