package dev.orthant.io.read;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.value.ErrorCode;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;

/** What the module orthant-parquet provides. It is a service, so that its jars stay away from those who have no use for them. */
public interface ParquetFormat {
    /**
     * The rows of the files, one after another, with the types, dimensions and options of the request applied.
     *
     * @param progress takes the bytes read so far and the size of all the files
     */
    Query query(FileSet files, LoadRequest request, BiConsumer<Long, Long> progress);

    /**
     * What {@code describe} shows.
     *
     * @param query has the columns that can be read as its members
     * @param notes why a column cannot be read, by its name
     */
    record Outline(
            Query query, long rows, List<String> columns, Map<String, String> detected, Map<String, String> notes) {}

    Outline outline(FileSet files, LoadRequest request);

    /** The installed module, or an error that says how to get it for this file, whose name is escaped. */
    static ParquetFormat required(String file) {
        return ServiceLoader.load(ParquetFormat.class, ParquetFormat.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> ErrorCode.MALFORMED_FILE.error(
                        file + " is Parquet, and the module for that format is not installed.",
                        "Add the dependency dev.orthant:orthant-parquet, in the same version as orthant-io."));
    }
}
