package dev.orthant.dsl;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.FilePattern;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Opens what {@code load} or {@code table} names. An {@link OrthantException} from it is located in the script. */
@FunctionalInterface
public interface Loader {
    /**
     * The cube, with the types and the dimensions that the request declares. The script is refused if the cube has
     * others, or if the request has options and the loader never looks at them. {@link Request#applyTo} does it all.
     * An error points at a declared column or option if that is the subject of its diagnostic.
     */
    Query open(Request request);

    /** Applies a named setting to a reader, and returns the reader that has it. */
    @FunctionalInterface
    interface Setter<R, V> {
        R set(R reader, String name, V value);
    }

    /**
     * A source as a script wrote it. The name comes from the script's author, so trust it as far as you trust them.
     * A relative path in an imported script has that script's folder before it.
     *
     * @param types the declared columns, in order
     * @param options those after {@code with}, in order; a name may repeat
     * @param dimensions empty for raw facts
     */
    record Request(
            String name,
            Map<String, Type> types,
            List<Map.Entry<String, Object>> options,
            Optional<List<String>> dimensions) {
        /**
         * Applies everything that the script declared to a reader. For a file of {@code orthant-io}:
         *
         * <pre>{@code
         * request.applyTo(DataFile.of(path), DataFile::type, DataFile::option, DataFile::dimensions).query()
         * }</pre>
         */
        public <R> R applyTo(
                R reader, Setter<R, Type> type, Setter<R, Object> option, BiFunction<R, List<String>, R> position) {
            R result = reader;
            for (Map.Entry<String, Type> declared : types.entrySet()) {
                result = type.set(result, declared.getKey(), declared.getValue());
            }
            for (Map.Entry<String, Object> setting : options) {
                result = option.set(result, setting.getKey(), setting.getValue());
            }
            return dimensions.isPresent() ? position.apply(result, dimensions.get()) : result;
        }

        /**
         * The file of this name in a folder or below it. A name that leads elsewhere, by {@code ..}, a root or a
         * symbolic link, is refused just as a missing file is, so a script learns nothing of what lies outside.
         *
         * <p>The name may also be that of a folder below it, or a pattern such as {@code 2024/*.csv}, which comes back as
         * a path with the wildcards still in it. Either is refused whole if it meets a link that leads elsewhere.
         *
         * @throws DataException if the folder has no such file
         */
        public Path fileIn(Path folder) {
            return find(folder, true);
        }

        Path find(Path folder, boolean mayBeMany) {
            String missing = "There is no file " + Spelling.literal(name) + ".";
            try {
                Path root = folder.toRealPath();
                Path relative = root.getFileSystem().getPath(name).normalize();
                // The text of the path is checked first, since merely resolving a network path connects to its host.
                if (relative.getRoot() == null && !relative.startsWith("..")) {
                    Optional<FilePattern> many =
                            mayBeMany && !name.isEmpty() ? FilePattern.of(root.resolve(relative)) : Optional.empty();
                    if (many.isPresent()
                            && !many.get()
                                    .files(path -> checkInside(root, path))
                                    .isEmpty()) {
                        return root.resolve(relative);
                    }
                    Path file = root.resolve(relative).toRealPath();
                    if (file.startsWith(root) && Files.isRegularFile(file)) {
                        return file;
                    }
                }
            } catch (IOException | InvalidPathException error) {
                throw ErrorCode.FILE_NOT_FOUND.error(error, missing);
            }
            throw ErrorCode.FILE_NOT_FOUND.error(missing);
        }

        private static void checkInside(Path root, Path path) throws IOException {
            if (!path.toRealPath().startsWith(root)) {
                throw new NoSuchFileException(path.toString());
            }
        }

        // A record's own is linked at its first call, which would slow the start of every script that loads a file.
        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }
}
