package dev.orthant.cli;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Script;
import dev.orthant.dsl.syntax.ScriptFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where the script comes from. */
final class ScriptOptions {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The script's file, or - for standard input.")
    @Nullable
    String file;

    @Option(names = "-e", paramLabel = "SCRIPT", description = "The script itself, instead of a file.")
    @Nullable
    String text;

    Script read(Console console) {
        if (text != null && file == null) {
            return Script.parse(text);
        } else if (text != null || file == null) {
            throw new UsageException("Give either a script's file, or -e and the script itself in quotes.");
        }
        return read(console, file);
    }

    static Script read(Console console, String file) {
        String name = file.equals("-") ? "stdin" : file;
        try {
            return Script.parse(
                    name,
                    file.equals("-")
                            ? ScriptFiles.read(name, console.in())
                            : ScriptFiles.read(name, DataFiles.resolve(console.folder(), file)));
        } catch (NoSuchFileException missing) {
            String hint =
                    file.contains("|") || file.contains("\"") ? "To give the script itself, put -e before it." : "";
            throw ErrorCode.FILE_NOT_FOUND.error(
                    missing, "There is no script file " + Spelling.literal(name) + ".", hint);
        } catch (IOException error) {
            throw ScriptFiles.unreadable(name, error);
        }
    }

    DataFiles files(Console console) {
        return files(console, file);
    }

    /** The script's file names are relative to its own folder. */
    static DataFiles files(Console console, @Nullable String file) {
        boolean piped = "-".equals(file);
        Path script = file == null || piped ? null : DataFiles.resolve(console.folder(), file);
        Path parent =
                script == null || !Files.isRegularFile(script) || script.startsWith("/dev") ? null : script.getParent();
        return new DataFiles(console, parent == null ? console.folder() : parent, !piped);
    }
}
