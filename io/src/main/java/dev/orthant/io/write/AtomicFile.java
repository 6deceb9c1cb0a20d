package dev.orthant.io.write;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.read.FileLoad;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;

/** Replaces a file in one step, so that whatever fails, the old one stays whole. */
public final class AtomicFile {
    /** Writes the new content. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    public static void replace(Path path, Content content) {
        String refusal = Spelling.escaped(path.toString()) + " cannot be saved: ";
        try {
            boolean exists = Files.exists(path);
            // Through a link, it is the file behind it that is meant.
            Path target = exists ? path.toRealPath() : path.toAbsolutePath();
            if (exists && !(Files.isRegularFile(target) && Files.isWritable(target))) {
                throw new DataException(
                        refusal + (Files.isRegularFile(target) ? "it is read-only." : "it is not a file."));
            }
            String name =
                    ".orthant-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
            Path draft = target.resolveSibling(name);
            FileChannel channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            try {
                try (channel) {
                    if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                    }
                    write(channel, content);
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (NoSuchFileException error) {
            throw new DataException(refusal + "its folder does not exist.", error);
        } catch (CharacterCodingException error) {
            throw new DataException(refusal + "a text holds half a surrogate pair, which UTF-8 cannot.", error);
        } catch (IOException error) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The save was interrupted.");
            }
            throw new DataException(refusal + FileLoad.cause(error) + ".", error);
        }
    }

    private static void write(FileChannel channel, Content content) throws IOException {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
        content.writeTo(out);
        out.flush();
        channel.force(false);
    }
}
