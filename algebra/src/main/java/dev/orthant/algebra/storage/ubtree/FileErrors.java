package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;

/** What goes wrong with files, in the user's terms. */
final class FileErrors {
    private FileErrors() {}

    static DataException damaged(String file, String how) {
        return new DataException(file + " is damaged: " + how + ". Restore it from a copy, or save it again.");
    }

    static DataException malformed(String file) {
        return damaged(file, "a part of it breaks the rules of the format");
    }

    /** The problem, and why the system refused. An interrupt shows as a closed channel, and is told as what it is. */
    static RuntimeException of(String problem, IOException error) {
        if (Thread.currentThread().isInterrupted()) {
            return cancelled();
        }
        String reason = error instanceof AccessDeniedException
                ? "permission is denied"
                : error instanceof NoSuchFileException
                        ? "its folder does not exist"
                        : error instanceof FileSystemException system ? system.getReason() : error.getMessage();
        return new DataException(
                problem + ": " + (reason == null ? "the system refused" : Spelling.escaped(reason)) + ".", error);
    }

    static void checkCancelled() {
        if (Thread.currentThread().isInterrupted()) {
            throw cancelled();
        }
    }

    private static CancellationException cancelled() {
        return new CancellationException("The query was cancelled.");
    }
}
