package dev.orthant.dsl.syntax;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the text of a script, which is UTF-8, or UTF-16 with a byte-order mark. */
public final class ScriptFiles {
    /** No character takes more than three bytes for each of its UTF-16 units. */
    private static final int MOST_BYTES = 3 * ScriptText.MAX_CHARACTERS;

    private ScriptFiles() {}

    public static String read(String name, Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(name, in);
        }
    }

    public static String read(String name, InputStream in) throws IOException {
        return decode(name, in.readNBytes(MOST_BYTES + 1));
    }

    public static OrthantException unreadable(String name, IOException error) {
        String reason = error instanceof AccessDeniedException ? "Permission denied" : error.getMessage();
        return ErrorCode.FILE_ACCESS.error(
                error, "The script " + Spelling.literal(name) + " cannot be read: " + reason + ".");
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
