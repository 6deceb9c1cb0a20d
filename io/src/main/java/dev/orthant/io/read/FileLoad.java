package dev.orthant.io.read;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/**
 * Reads a file from end to end, and tells what goes wrong on the way in the user's terms.
 *
 * @param progress takes the bytes read and the bytes in all, or -1
 */
public record FileLoad(LoadRequest request, BiConsumer<Long, Long> progress) {
    private static final int NEIGHBOURS = 1000;

    public FileContents read(Path path) {
        if (Files.isDirectory(path)) {
            throw new DataException(request.file() + " is a folder, not a data file.");
        }
        try (InputStream stream = Files.newInputStream(path)) {
            return read(stream, Files.isRegularFile(path) ? Files.size(path) : -1, Chunker.CHUNK_BYTES);
        } catch (NoSuchFileException error) {
            throw new DataException("There is no file " + request.file() + "." + suggestion(path), error);
        } catch (IOException error) {
            throw unreadable(error);
        }
    }

    public FileContents read(InputStream stream) {
        return read(stream, -1, Chunker.CHUNK_BYTES);
    }

    FileContents read(InputStream stream, long size, int chunkBytes) {
        CountingInput meter = new CountingInput(stream, count -> LoadThreads.checkInterrupt());
        Runnable tick = () -> {
            LoadThreads.checkInterrupt();
            progress.accept(meter.count(), size);
        };
        try {
            RawTable table = Formats.read(meter, request, chunkBytes, tick);
            tick.run();
            return new FileContents(TotalRow.handle(table, request), request);
        } catch (IOException error) {
            throw unreadable(error);
        } catch (UncheckedIOException error) {
            throw unreadable(error.getCause() == null ? new IOException(error) : error.getCause());
        } catch (OutOfMemoryError full) {
            throw tooLarge(request.file());
        }
    }

    static LimitException tooLarge(String file) {
        return new LimitException("Loading " + file + " needs more memory than the Java heap has. Give Java a larger"
                + " heap (-Xmx), or query the data in a database.");
    }

    DataException unreadable(IOException error) {
        // An interrupt may show as a closed stream.
        LoadThreads.checkInterrupt();
        boolean damaged = error instanceof ZipException || error instanceof EOFException;
        return new DataException(
                request.file() + " cannot be read: " + (damaged ? "it is damaged or cut short" : cause(error)) + ".",
                error);
    }

    /** Why the file system refused, without the path. */
    public static String cause(IOException error) {
        if (error instanceof AccessDeniedException) {
            return "permission is denied";
        }
        String reason = error instanceof FileSystemException system ? system.getReason() : error.getMessage();
        return reason == null ? "the system refused" : Spelling.escaped(reason);
    }

    private static String suggestion(Path missing) {
        Path folder = missing.toAbsolutePath().getParent();
        try (Stream<Path> files = Files.list(folder)) {
            List<String> names = files.limit(NEIGHBOURS)
                    .map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
            return Names.nearest(String.valueOf(missing.getFileName()), names)
                    .map(near -> " Did you mean " + Spelling.escaped(near) + "?")
                    .orElse("");
        } catch (IOException | UncheckedIOException noFolder) {
            return "";
        }
    }
}
