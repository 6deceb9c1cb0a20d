package dev.orthant.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Script;
import dev.orthant.dsl.syntax.ScriptText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where the script comes from. */
final class ScriptOptions {
    /** No character takes more than three bytes for each of its UTF-16 units. */
    private static final int MOST_BYTES = 3 * ScriptText.MAX_CHARACTERS;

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
        String name = file.equals("-") ? "stdin" : file;
        try {
            return Script.parse(name, decode(name, bytes(console, file)));
        } catch (NoSuchFileException missing) {
            String hint =
                    file.contains("|") || file.contains("\"") ? "To give the script itself, put -e before it." : "";
            throw ErrorCode.FILE_NOT_FOUND.error(
                    missing, "There is no script file " + Spelling.literal(name) + ".", hint);
        } catch (IOException error) {
            String reason = error instanceof AccessDeniedException ? "Permission denied" : error.getMessage();
            throw ErrorCode.FILE_ACCESS.error(
                    error, "The script " + Spelling.literal(name) + " cannot be read: " + reason + ".");
        }
    }

    /** The script's file names are relative to its own folder. */
    DataFiles files(Console console) {
        boolean piped = "-".equals(file);
        Path script = file == null || piped ? null : DataFiles.resolve(console.folder(), file);
        Path parent =
                script == null || !Files.isRegularFile(script) || script.startsWith("/dev") ? null : script.getParent();
        return new DataFiles(console, parent == null ? console.folder() : parent, !piped);
    }

    private static byte[] bytes(Console console, String file) throws IOException {
        if (file.equals("-")) {
            return console.in().readNBytes(MOST_BYTES + 1);
        }
        try (InputStream in = Files.newInputStream(DataFiles.resolve(console.folder(), file))) {
            return in.readNBytes(MOST_BYTES + 1);
        }
    }

    private static String decode(String name, byte[] bytes) {
        if (bytes.length > MOST_BYTES) {
            throw ScriptText.tooLong(name);
        }
        boolean wide = bytes.length >= 2 && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1));
        Charset charset = wide ? UTF_16 : UTF_8;
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        try {
            return charset.newDecoder().decode(buffer).toString();
        } catch (CharacterCodingException error) {
            long line = (new String(bytes, 0, buffer.position(), charset) + ".")
                    .lines()
                    .count();
            throw ErrorCode.MALFORMED_FILE.error(
                    error,
                    "Line " + line + " of the script " + Spelling.literal(name) + " is not UTF-8.",
                    "Save the file as UTF-8.");
        }
    }
}
