package dev.orthant.parquet.format;

import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bytes of a file as it was when it was loaded, for any thread to read. */
public final class FileBytes {
    /** Java copies a read through a native buffer of its length, which should stay in the cache. */
    private static final int LONGEST_READ = 1 << 16;

    /** How the bytes are kept between queries. */
    public enum Keeping {
        IN_MEMORY,
        /** It outlasts a save under the same name. It is no channel, which one query's interrupt would close for all. */
        OPEN,
        /** For more files than a process should hold open. */
        CLOSED
    }

    private final Path path;
    private final String name;
    private final BasicFileAttributes loaded;
    private final byte @Nullable [] contents;
    private final @Nullable RandomAccessFile open;
    private final long size;

    /** @param name escaped for messages */
    public FileBytes(Path path, String name, Keeping keeping) {
        this.path = path;
        this.name = name;
        try {
            loaded = Files.readAttributes(path, BasicFileAttributes.class);
            if (!loaded.isRegularFile()) {
                throw ErrorCode.FILE_ACCESS.error(
                        name + " is no ordinary file, and Parquet is read from its end.", "Copy it to a file first.");
            }
            boolean onDisk = path.getFileSystem().equals(FileSystems.getDefault());
            contents = keeping == Keeping.IN_MEMORY || !onDisk ? Files.readAllBytes(path) : null;
            open = keeping == Keeping.OPEN && onDisk ? new RandomAccessFile(path.toFile(), "r") : null;
            size = contents == null ? loaded.size() : contents.length;
        } catch (NoSuchFileException missing) {
            throw ErrorCode.FILE_NOT_FOUND.error(missing, "There is no file " + name + ".");
        } catch (IOException error) {
            throw unreadable(error);
        }
    }

    public String name() {
        return name;
    }

    public long size() {
        return size;
    }

    /** Refuses to go on with a file whose footer may no longer describe it. */
    public void checkUnchanged() {
        if (contents != null) {
            return;
        }
        try {
            BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
            boolean replaced = !Objects.equals(now.fileKey(), loaded.fileKey());
            boolean modified = now.size() != size || !now.lastModifiedTime().equals(loaded.lastModifiedTime());
            if (replaced ? open == null : modified) {
                throw changed();
            }
        } catch (IOException gone) {
            if (open == null) {
                throw changed();
            }
        }
    }

    /** Reads a range that lies within the file to the start of an array. */
    public void read(long offset, byte[] into, int length) {
        try {
            if (contents != null) {
                System.arraycopy(contents, (int) offset, into, 0, length);
            } else if (open != null) {
                synchronized (open) {
                    read(open, offset, into, length);
                }
            } else {
                try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
                    read(file, offset, into, length);
                }
            }
        } catch (EOFException shortened) {
            throw changed();
        } catch (IOException error) {
            throw unreadable(error);
        }
    }

    private static void read(RandomAccessFile file, long offset, byte[] into, int length) throws IOException {
        file.seek(offset);
        for (long done = 0; done < length; done += LONGEST_READ) {
            file.readFully(into, (int) done, (int) Math.min(LONGEST_READ, length - done));
        }
    }

    private OrthantException changed() {
        return ErrorCode.FILE_ACCESS.error(name + " has changed since it was loaded.", "Load it again.");
    }

    private RuntimeException unreadable(IOException error) {
        // The message of a RandomAccessFile has the real path, which a host may keep secret.
        IOException shown = error instanceof FileNotFoundException && !Files.isReadable(path)
                ? new AccessDeniedException(name)
                : error instanceof FileNotFoundException ? new IOException() : error;
        return FileErrors.of(name + " cannot be read", shown);
    }
}
