package dev.orthant.io.read;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file from end to end, and turns I/O failures into errors that name the file.
 *
 * @param progress takes the bytes read so far and the size of the file, which is -1 if unknown
 * @param spool where the fields of delimited text go, or null to keep them in memory
 */
public record FileLoad(
        LoadRequest request,
        BiConsumer<Long, Long> progress,
        int chunkBytes,
        @Nullable ChunkSpool spool) {
    private static final int MAX_SUGGESTION_CANDIDATES = 1000;

    /** A file takes up to about three times its size to load. */
    private static final int SHARE_OF_HEAP = 4;

    /** A gzipped file unpacks to some eight times its size. */
    private static final int UNPACKED_RATIO = 8;

    public FileLoad(LoadRequest request, BiConsumer<Long, Long> progress) {
        this(request, progress, Chunker.CHUNK_BYTES, null);
    }

    /** Starts a query on cells that another reader has taken from the file with this path. */
    public static Query query(Cube cells, String path) {
        LoadRequest request = LoadRequest.of(path);
        BoundPlan bound = Internals.API.pipeline(cells.query()).bound();
        Source source = new MemorySource(
                request.stem(), bound.heading(), Internals.API.table(cells), Optional.of(request.sourceFile()));
        return Internals.API.query(Binder.read(source, bound.fanOut()));
    }

    /** Delimited text that may not fit the heap is spooled to disk, and queries read it in batches. */
    public Query query(Path path) {
        return isLarge(path)
                ? spooled(path, SpillBudget.standard(), chunkBytes)
                : read(path).source().query();
    }

    private boolean isLarge(Path path) {
        try {
            int ratio = request.name().toLowerCase(Locale.ROOT).endsWith(".gz") ? UNPACKED_RATIO : 1;
            return Files.isRegularFile(path)
                    && Files.size(path) * ratio > Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP;
        } catch (IOException error) {
            throw unreadable(error);
        }
    }

    Query spooled(Path path, SpillBudget budget, int chunkBytes) {
        ChunkSpool spool = new ChunkSpool(budget);
        try {
            FileLoad load = new FileLoad(request, progress, chunkBytes, spool);
            return load.read(path).source().query();
        } catch (RuntimeException | Error error) {
            spool.close();
            throw error;
        }
    }

    public FileContents read(Path path) {
        if (Files.isDirectory(path)) {
            throw ErrorCode.FILE_ACCESS.error(request.file() + " is a folder, not a data file.");
        }
        try (InputStream stream = Files.newInputStream(path)) {
            return read(stream, Files.isRegularFile(path) ? Files.size(path) : -1);
        } catch (NoSuchFileException error) {
            throw ErrorCode.FILE_NOT_FOUND.error(error, "There is no file " + request.file() + ".", suggestion(path));
        } catch (IOException error) {
            throw unreadable(error);
        }
    }

    /** Reads a stream of this size, which is -1 if unknown. */
    public FileContents read(InputStream stream, long size) {
        CountingInput counted = new CountingInput(stream, count -> LoadThreads.checkInterrupt());
        Runnable tick = () -> {
            LoadThreads.checkInterrupt();
            progress.accept(counted.count(), size);
        };
        try {
            RawTable table = Formats.read(counted, size, this, tick);
            tick.run();
            return new FileContents(TotalRow.apply(table, request), this);
        } catch (IOException error) {
            throw unreadable(error);
        } catch (UncheckedIOException error) {
            throw unreadable(error.getCause() == null ? new IOException(error) : error.getCause());
        } catch (OutOfMemoryError full) {
            throw tooLarge(request.file());
        }
    }

    static OrthantException tooLarge(String file) {
        return ErrorCode.OUT_OF_MEMORY.error(
                "Loading " + file + " needs more memory than the Java heap has.",
                "Give Java a larger heap (-Xmx), or query the data in a database.");
    }

    private OrthantException unreadable(IOException error) {
        // An interrupt may show as a closed stream.
        LoadThreads.checkInterrupt();
        boolean damaged = error instanceof ZipException || error instanceof EOFException;
        return damaged
                ? ErrorCode.MALFORMED_FILE.error(error, request.file() + " cannot be read: it is damaged or cut short.")
                : ErrorCode.FILE_ACCESS.error(
                        error, request.file() + " cannot be read: " + FileErrors.reason(error) + ".");
    }

    private static String suggestion(Path missing) {
        try (Stream<Path> files = Files.list(missing.toAbsolutePath().getParent())) {
            List<String> names = files.limit(MAX_SUGGESTION_CANDIDATES)
                    .map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
            return Names.nearest(String.valueOf(missing.getFileName()), names)
                    .map(near -> "Did you mean " + Spelling.escaped(near) + "?")
                    .orElse("");
        } catch (IOException | UncheckedIOException noFolder) {
            return "";
        }
    }
}
