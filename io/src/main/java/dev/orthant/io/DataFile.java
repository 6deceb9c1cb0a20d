package dev.orthant.io;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.read.FileContents;
import dev.orthant.io.read.FileLoad;
import dev.orthant.io.read.FileSet;
import dev.orthant.io.read.LoadOption;
import dev.orthant.io.read.LoadOptions;
import dev.orthant.io.read.LoadRequest;
import dev.orthant.io.read.ParquetFormat;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A CSV, TSV, JSON, JSON Lines or xlsx file, packed or not, or many such files, and how to read it. Whatever is not set is detected. If it
 * cannot be, the error names the setting to give. Each setter returns a copy.
 *
 * <pre>{@code
 * Query strikes = DataFile.of(Path.of("birdstrikes.csv")).query();
 * Cube prices = DataFile.of(Path.of("prices.xlsx")).sheet("2024").type("zip", Type.TEXT).dimensions("zip").read();
 * }</pre>
 *
 * <p>A load ends with a {@link java.util.concurrent.CancellationException} if its thread is interrupted.
 */
public final class DataFile {
    private final Function<FileLoad, FileContents> origin;
    private final Optional<Path> path;
    private final LoadRequest request;
    private final Progress progress;

    private DataFile(
            Function<FileLoad, FileContents> origin, Optional<Path> path, LoadRequest request, Progress progress) {
        this.origin = origin;
        this.path = path;
        this.request = request;
        this.progress = progress;
    }

    private DataFile(Function<FileLoad, FileContents> origin, Optional<Path> path, String name) {
        this(origin, path, LoadRequest.of(name), (bytes, total) -> {});
    }

    /**
     * A file, a folder of files, or a pattern such as {@code sales/2024-*.csv}. The rows of several files are appended,
     * with columns matched by name. A path that exists is never taken as a pattern.
     */
    public static DataFile of(Path path) {
        return new DataFile(load -> load.read(path), Optional.of(path), path.toString());
    }

    /** The rest of a stream, which can be read once and is not closed. The name is as for {@link #named}. */
    public static DataFile of(InputStream stream, String name) {
        return new DataFile(load -> load.read(stream, -1), Optional.empty(), name);
    }

    /** Sets the name of the file in messages. Its extension hints at the format, and its stem names the query. */
    public DataFile named(String name) {
        return with(new LoadRequest(name, request.types(), request.dimensions(), request.options()));
    }

    /** Declares the type of a column. A value that does not fit the type without loss is an error. */
    public DataFile type(String column, Type type) {
        Map<String, Type> types = new LinkedHashMap<>(request.types());
        if (type.equals(Type.NULL) || types.put(column, type) != null) {
            throw ErrorCode.INVALID_TYPE.about(
                    column, "The column " + Spelling.quoted(column) + " needs one type, other than null.");
        }
        return with(new LoadRequest(request.name(), types, request.dimensions(), request.options()));
    }

    /** Makes these columns the dimensions, in place of the row number. Two rows at one position are an error. */
    public DataFile dimensions(List<String> columns) {
        return with(
                new LoadRequest(request.name(), request.types(), Optional.of(List.copyOf(columns)), request.options()));
    }

    public DataFile dimensions(String... columns) {
        return dimensions(List.of(columns));
    }

    /** Sets any option by the name that a script gives it, to a text, a whole number or a boolean. */
    public DataFile option(String name, Object value) {
        return with(LoadOption.named(name), value);
    }

    public DataFile encoding(Charset charset) {
        return with(LoadOption.ENCODING, charset.name());
    }

    public DataFile delimiter(char delimiter) {
        return with(LoadOption.DELIMITER, delimiter);
    }

    /** How many lines stand above the header. */
    public DataFile skip(int lines) {
        return with(LoadOption.SKIP, lines);
    }

    /** Without a header, the columns are {@code column1}, {@code column2} and so on. */
    public DataFile header(boolean present) {
        return with(LoadOption.HEADER, present);
    }

    /** The sheet of a workbook, in place of the first that is visible. */
    public DataFile sheet(String name) {
        return with(LoadOption.SHEET, name);
    }

    /** The point or the comma. The other may stand between thousands. */
    public DataFile decimalMark(char mark) {
        return with(LoadOption.DECIMAL, mark);
    }

    /** Whether 01/02/2024 is in February. */
    public DataFile dayFirst(boolean dayFirst) {
        return with(LoadOption.DATES, dayFirst ? "dmy" : "mdy");
    }

    /** Words that mean null in every column. They replace the usual ones, such as NA among numbers and dates. */
    public DataFile nulls(String... words) {
        DataFile result = this;
        for (String word : words) {
            result = result.with(LoadOption.NULLS, word);
        }
        return result;
    }

    /** Adds a column of this name, which holds the name of the file that each row comes from. */
    public DataFile fileColumn(String name) {
        return with(LoadOption.FILE_COLUMN, name);
    }

    public DataFile progress(Progress listener) {
        return new DataFile(origin, path, request, listener);
    }

    /**
     * Reads the file now, so that later changes to it do not touch the query. Columns are built as they are needed.
     * Delimited text of more than a quarter of the heap is kept in a temporary file, and queried in batches. Of a
     * large Parquet file only the footer is read now, and a query fails if the file has since been changed in place.
     */
    public Query query() {
        return files().map(files -> files.isParquet(request) ? parquet(files) : load().query(files))
                .orElseGet(() -> contents().source().query());
    }

    public Cube read() {
        return parquetFiles()
                .map(files -> parquet(files).run())
                .orElseGet(() -> contents().source().cube());
    }

    /** Reads the file and tells what it holds. A column that {@link #read} would refuse is text here, with the reason. */
    public Description describe() {
        return parquetFiles()
                .map(files -> new Description(
                        request.file(), ParquetFormat.required(request.file()).outline(files, request)))
                .orElseGet(() -> new Description(request.file(), contents()));
    }

    private Optional<FileSet> files() {
        return path.map(given -> FileSet.of(given, request));
    }

    private Optional<FileSet> parquetFiles() {
        return files().filter(files -> files.isParquet(request));
    }

    private Query parquet(FileSet files) {
        return ParquetFormat.required(request.file()).query(files, request, progress::read);
    }

    private FileLoad load() {
        return new FileLoad(request, progress::read);
    }

    private FileContents contents() {
        return origin.apply(load());
    }

    private DataFile with(LoadOption option, Object value) {
        LoadOptions options = request.options().with(option, value);
        return with(new LoadRequest(request.name(), request.types(), request.dimensions(), options));
    }

    private DataFile with(LoadRequest other) {
        return new DataFile(origin, path, other, progress);
    }
}
