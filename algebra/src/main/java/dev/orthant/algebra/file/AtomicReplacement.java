package dev.orthant.algebra.file;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Replaces a file in one step or not at all, by writing a draft beside it and renaming that. The writer locks the draft.
 * The system lifts the lock when the process dies, so the next save in the folder can tell an abandoned draft and remove it.
 */
public final class AtomicReplacement implements AutoCloseable {
    /** Writes the content of a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static final String PREFIX = ".orthant-";
    static final String SUFFIX = ".ocube-draft";

    /** Starts the names of this process's drafts. Even opening and closing one of them again would lift its lock. */
    private static final String OWN =
            PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";

    private static final AtomicLong NUMBERS = new AtomicLong();

    private final Path target;
    private final Path path;
    private final String failure;
    private final FileChannel channel;
    public final BlockWriter output;

    private AtomicReplacement(Path target, String name) throws IOException {
        this.target = target;
        failure = failure(name);
        path = target.resolveSibling(OWN + NUMBERS.incrementAndGet() + SUFFIX);
        channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        OutputStream stream = Channels.newOutputStream(channel);
        output = new BlockWriter(failure, (bytes, length) -> stream.write(bytes, 0, length));
    }

    private static String failure(String name) {
        return name + " cannot be saved";
    }

    /** Replaces the file with what is written to a stream. */
    public static void replace(Path file, Content content) {
        String name = Spelling.escaped(file.toString());
        try (AtomicReplacement draft = of(file, name)) {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(draft.channel));
            content.writeTo(out);
            out.flush();
            draft.commit();
        } catch (CharacterCodingException error) {
            throw ErrorCode.INVALID_VALUE.error(
                    error, failure(name) + ": a text holds half a surrogate pair, which UTF-8 cannot.");
        } catch (IOException error) {
            throw FileErrors.of(failure(name), error);
        }
    }

    /** Starts a draft beside the file, which messages call by this name. */
    public static AtomicReplacement of(Path file, String name) {
        try {
            boolean exists = Files.exists(file);
            // Replace the file that a link points to, and keep the link.
            Path target = exists ? file.toRealPath() : file.toAbsolutePath();
            if (exists && !(Files.isRegularFile(target) && Files.isWritable(target))) {
                throw ErrorCode.FILE_ACCESS.error(
                        failure(name) + (Files.isRegularFile(target) ? ": it is read-only." : ": it is not a file."));
            }
            removeAbandoned(requireNonNull(target.getParent()));
            while (true) {
                AtomicReplacement draft = new AtomicReplacement(target, name);
                draft.lock();
                // Another process may have removed it in the moment before the lock.
                if (Files.exists(draft.path)) {
                    return draft;
                }
                draft.close();
            }
        } catch (IOException error) {
            throw FileErrors.of(failure(name), error);
        }
    }

    private void lock() {
        try {
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(path, Files.getPosixFilePermissions(target));
            }
        } catch (IOException unsupported) {
            // Such a file system gives all its files the same permissions.
        }
        try {
            channel.lock();
        } catch (IOException unsupported) {
            // Then nobody can lock it to remove it, either.
        }
    }

    private static void removeAbandoned(Path folder) {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, PREFIX + "*" + SUFFIX)) {
            for (Path draft : drafts) {
                if (!String.valueOf(draft.getFileName()).startsWith(OWN)
                        && Files.isRegularFile(draft, LinkOption.NOFOLLOW_LINKS)) {
                    removeIfUnlocked(draft);
                }
            }
        } catch (IOException | DirectoryIteratorException unlisted) {
            // A folder that cannot be listed may still take the new file.
        }
    }

    private static void removeIfUnlocked(Path draft) {
        try (FileChannel other = FileChannel.open(draft, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            if (other.tryLock() != null) {
                Files.delete(draft);
            }
        } catch (IOException | OverlappingFileLockException inUse) {
            // It is another user's, or still being written.
        }
    }

    public Path folder() {
        return requireNonNull(target.getParent());
    }

    public void commit() {
        output.flush();
        try {
            channel.force(true);
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException error) {
            throw FileErrors.of(failure, error);
        }
        try (FileChannel entries = FileChannel.open(folder(), StandardOpenOption.READ)) {
            entries.force(true);
        } catch (IOException unsupported) {
            // Not every system can force a folder. A power cut then leaves the old file or the new.
        }
    }

    @Override
    public void close() {
        try (channel) {
            Files.deleteIfExists(path);
        } catch (IOException error) {
            throw FileErrors.of(failure, error);
        }
    }
}
