package dev.orthant.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Temporary folders for properties, which cannot use JUnit's {@code @TempDir}. */
public final class Folders {
    private Folders() {}

    /** Does some work in a new folder, and then removes the folder and its files. */
    public static void inTemporary(Consumer<Path> work) {
        try {
            Path folder = Files.createTempDirectory("orthant");
            try {
                work.accept(folder);
            } finally {
                for (String name : names(folder)) {
                    Files.delete(folder.resolve(name));
                }
                Files.delete(folder);
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** The names of the files in a folder, sorted. */
    public static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        }
    }
}
