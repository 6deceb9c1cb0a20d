package dev.orthant.io.read;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.read.AppendedFiles.Piece;
import dev.orthant.io.read.FileSet.Member;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Reads files from end to end, and turns I/O failures into errors that name the file.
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

    /** A packed file unpacks to some eight times its size. */
    private static final int UNPACKED_RATIO = 8;

    public FileLoad(LoadRequest request, BiConsumer<Long, Long> progress) {
        this(request, progress, Chunker.CHUNK_BYTES, null);
    }

    /** The same load of another file. */
    FileLoad of(LoadRequest other) {
        return new FileLoad(other, progress, chunkBytes, spool);
    }

    /** Delimited text that may not fit the heap is spooled to disk, and queries read it in batches. */
    public Query query(FileSet files) {
        return isLarge(files)
                ? spooled(files, SpillBudget.standard(), chunkBytes)
                : read(files).source().query();
    }

    private static boolean isLarge(FileSet files) {
        long unpacked = files.members().stream()
                .mapToLong(file -> {
                    String name = file.name().toLowerCase(Locale.ROOT);
                    return Math.max(0, size(file.path()))
                            * (name.endsWith(".gz") || name.endsWith(".zip") ? UNPACKED_RATIO : 1);
                })
                .sum();
        return unpacked > Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP;
    }

    /** It is -1 for a pipe, and for a file whose reading will say what is wrong. */
    private static long size(Path path) {
        try {
            return Files.isRegularFile(path) ? Files.size(path) : -1;
        } catch (IOException reportedByTheReader) {
            return -1;
        }
    }

    Query spooled(Path path, SpillBudget budget, int chunkBytes) {
        return spooled(FileSet.of(path, request), budget, chunkBytes);
    }

    private Query spooled(FileSet files, SpillBudget budget, int chunkBytes) {
        ChunkSpool spool = new ChunkSpool(budget);
        try {
            FileLoad load = new FileLoad(request, progress, chunkBytes, spool);
            return load.read(files).source().query();
        } catch (RuntimeException | Error error) {
            spool.close();
            throw error;
        }
    }

    public FileContents read(Path path) {
        return read(FileSet.of(path, request));
    }

    private FileContents read(FileSet files) {
        // Programs that write in parts leave an empty file for a part without rows.
        List<Member> filled =
                files.members().stream().filter(file -> size(file.path()) != 0).toList();
        List<Member> members = filled.isEmpty() ? files.members() : filled;
        long size = members.stream().mapToLong(file -> size(file.path())).sum();
        List<Piece> pieces = new ArrayList<>();
        long done = 0;
        for (Member file : members) {
            long before = done;
            FileLoad load = new FileLoad(
                    ofOne(file.name(), file.partitions().keySet()),
                    (bytes, own) -> progress.accept(before + bytes, size),
                    chunkBytes,
                    spool);
            pieces.add(new Piece(load.table(file.path()), file.label(), file.partitions()));
            done += size(file.path());
        }
        return contents(pieces, files.searched());
    }

    /** Reads a stream of this size, which is -1 if unknown. */
    public FileContents read(InputStream stream, long size) {
        RawTable table = of(ofOne(request.name(), Set.of())).table(stream, null, size);
        return contents(List.of(new Piece(table, FileSet.label(request.name()), Map.of())), false);
    }

    /** The request for one of the files, whose header does not have the columns that come from its path. */
    private LoadRequest ofOne(String name, Set<String> partitions) {
        Set<String> added = new HashSet<>(partitions);
        request.options().text(LoadOption.FILE_COLUMN).ifPresent(added::add);
        Map<String, Type> types = new LinkedHashMap<>(request.types());
        types.keySet().removeAll(added);
        Optional<List<String>> dimensions = request.dimensions()
                .map(names ->
                        names.stream().filter(each -> !added.contains(each)).toList());
        return new LoadRequest(name, types, dimensions, request.options());
    }

    private FileContents contents(List<Piece> pieces, boolean searched) {
        try {
            List<RawTable> tables =
                    TotalRow.apply(pieces.stream().map(Piece::table).toList(), request);
            if (!searched && !request.options().has(LoadOption.FILE_COLUMN)) {
                return new FileContents(tables.get(0), this);
            }
            List<Piece> checked = IntStream.range(0, pieces.size())
                    .mapToObj(index -> new Piece(
                            tables.get(index),
                            pieces.get(index).label(),
                            pieces.get(index).partitions()))
                    .toList();
            return new FileContents(AppendedFiles.of(checked, request), this);
        } catch (OutOfMemoryError full) {
            throw tooLarge(request.file());
        }
    }

    private RawTable table(Path path) {
        long size = size(path);
        try (InputStream stream = Files.newInputStream(path)) {
            return table(stream, size < 0 ? null : path, size);
        } catch (NoSuchFileException error) {
            throw ErrorCode.FILE_NOT_FOUND.error(error, "There is no file " + request.file() + ".", suggestion(path));
        } catch (IOException error) {
            throw unreadable(error);
        }
    }

    private RawTable table(InputStream stream, @Nullable Path file, long size) {
        CountingInput counted = new CountingInput(stream, count -> LoadThreads.checkInterrupt());
        Runnable tick = () -> {
            LoadThreads.checkInterrupt();
            progress.accept(counted.count(), size);
        };
        try {
            RawTable table = Formats.read(counted, file, size, this, tick);
            LoadThreads.checkInterrupt();
            progress.accept(Math.max(counted.count(), size), size);
            return table;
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
