package dev.orthant.algebra.file;

import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A temporary file that blocks are appended to, and read back from. */
public final class TemporaryFile extends OpenFile {
    private static final String PREFIX = AtomicReplacement.PREFIX + "temporary-";

    public final BlockWriter writer;

    /** The file's path, on a system that cannot remove an open file. */
    private final @Nullable Path unremoved;

    private TemporaryFile(String name, String failure, Path path) throws IOException {
        super(name, path.toFile(), "rw");
        unremoved = path.toFile().delete() ? null : path;
        removeLeftovers();
        writer = new BlockWriter(failure, (bytes, length) -> {
            file.seek(file.length());
            file.write(bytes, 0, length);
        });
    }

    /** The file loses its name as soon as it is open, so the system frees it however the process ends. */
    public static TemporaryFile temporary(Path folder) {
        String name = "A temporary file in " + Spelling.escaped(folder.toString());
        String failure = name + " cannot be written";
        try {
            // Only its owner may open it, in the moment for which it has a name.
            Path path = Files.createTempFile(folder, PREFIX, AtomicReplacement.SUFFIX);
            return new TemporaryFile(name, failure, path);
        } catch (IOException error) {
            throw FileErrors.of(failure, error);
        }
    }

    public synchronized BlockPointer append(byte[] block) {
        return writer.append(block);
    }

    @Override
    public synchronized long size() {
        return writer.size();
    }

    @Override
    synchronized void read(long offset, byte[] into, int length) throws IOException {
        writer.flush();
        super.read(offset, into, length);
    }

    @Override
    public synchronized void close() {
        super.close();
        removeLeftovers();
    }

    /** Windows removes only files that nobody has open: this one once it is closed, and those of ended processes. */
    private void removeLeftovers() {
        if (unremoved != null) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(unremoved.resolveSibling("."), PREFIX + "*")) {
                files.forEach(each -> each.toFile().delete());
            } catch (IOException | DirectoryIteratorException unlisted) {
                // The next temporary file in this folder tries again.
            }
        }
    }
}
