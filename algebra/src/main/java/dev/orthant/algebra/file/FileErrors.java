package dev.orthant.algebra.file;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;

/** The errors of reading and writing files. */
public final class FileErrors {
    private FileErrors() {}

    public static OrthantException damaged(String file, String how) {
        return ErrorCode.MALFORMED_FILE.error(
                file + " is damaged: " + how + ".", "Restore it from a copy, or save it again.");
    }

    public static OrthantException malformed(String file) {
        return damaged(file, "a part of it breaks the rules of the format");
    }

    /** The problem and its reason. An interrupt closes the channel, so it is reported as a cancellation instead. */
    public static RuntimeException of(String problem, IOException error) {
        return Thread.currentThread().isInterrupted()
                ? cancelled()
                : ErrorCode.FILE_ACCESS.error(error, problem + ": " + reason(error) + ".");
    }

    /** Why the file system refused, without the path. */
    public static String reason(IOException error) {
        if (error instanceof AccessDeniedException) {
            return "permission is denied";
        } else if (error instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        String reason = error instanceof FileSystemException system ? system.getReason() : error.getMessage();
        return reason == null ? "the system refused" : Spelling.escaped(reason);
    }

    public static void checkCancelled() {
        if (Thread.currentThread().isInterrupted()) {
            throw cancelled();
        }
    }

    private static CancellationException cancelled() {
        return new CancellationException("The query was cancelled.");
    }
}
