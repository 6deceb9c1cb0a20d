package dev.orthant.cli;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Loader;
import dev.orthant.dsl.Script;
import dev.orthant.dsl.syntax.ScriptFiles;
import dev.orthant.io.DataFile;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The files that scripts load, relative to one folder. The name {@code -} is standard input. */
final class DataFiles implements Loader {
    private final Console console;
    private final Path folder;
    private boolean inputIsFree;

    /** A file that two statements load in the same way is read once, and their queries can share work. */
    private final Map<Request, Query> read = new HashMap<>();

    DataFiles(Console console, Path folder, boolean inputIsFree) {
        this.console = console;
        this.folder = folder;
        this.inputIsFree = inputIsFree;
    }

    static Path resolve(Path folder, String name) {
        try {
            if (name.isEmpty()) {
                throw ErrorCode.FILE_NOT_FOUND.error("The name of the file is empty.");
            }
            return name.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), name.substring(2))
                    : folder.resolve(name);
        } catch (InvalidPathException error) {
            throw ErrorCode.FILE_NOT_FOUND.error(
                    error, "No file can be called " + Spelling.literal(name) + " on this system.");
        }
    }

    Path resolve(String name) {
        return resolve(folder, name);
    }

    /** Clears the cache, because files may have changed. Standard input stays, as it cannot be read again. */
    void forget() {
        read.keySet().removeIf(request -> !request.name().equals("-"));
    }

    @Override
    public Query open(Request request) {
        return read.computeIfAbsent(request, this::load);
    }

    private Query load(Request request) {
        if (StoredCubeFiles.isNamed(request.name())) {
            return StoredCubeFiles.load(resolve(request.name()), request);
        }
        try (ProgressLine progress = new ProgressLine(console, request.name())) {
            return file(request).progress(progress::show).query();
        }
    }

    /** A script to import. Messages call it by its real path from the current folder, whichever way it was reached. */
    Script script(String name) {
        try {
            Path file = resolve(name).toRealPath();
            Path current = console.folder().toRealPath();
            String shown = (file.startsWith(current) ? current.relativize(file) : file).toString();
            return Script.parse(shown, ScriptFiles.read(shown, file));
        } catch (NoSuchFileException missing) {
            throw ErrorCode.FILE_NOT_FOUND.error(missing, "There is no script file " + Spelling.literal(name) + ".");
        } catch (IOException error) {
            throw ScriptFiles.unreadable(name, error);
        }
    }

    String describe(Request request) {
        if (StoredCubeFiles.isNamed(request.name())) {
            return StoredCubeFiles.describe(resolve(request.name()), request);
        }
        try (ProgressLine progress = new ProgressLine(console, request.name())) {
            return file(request).progress(progress::show).describe().toString();
        }
    }

    private DataFile file(Request request) {
        DataFile file = request.name().equals("-")
                ? input()
                : DataFile.of(resolve(request.name())).named(request.name());
        return request.applyTo(file, DataFile::type, DataFile::option, DataFile::dimensions);
    }

    private DataFile input() {
        if (!inputIsFree) {
            throw ErrorCode.INVALID_QUERY.error(
                    "Standard input has been read already, as the script or by another `load`.",
                    "Load it once, and name it with `let`.");
        }
        inputIsFree = false;
        return DataFile.of(console.in(), "stdin");
    }
}
