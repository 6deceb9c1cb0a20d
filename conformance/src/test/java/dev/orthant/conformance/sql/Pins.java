package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Texts that are kept in the folder {@code sql} for a reviewer to read. {@code -Dorthant.repin} writes them anew. */
final class Pins {
    private Pins() {}

    static void assertPinned(String name, String actual) {
        Path file = Path.of("sql", name);
        try {
            if (System.getProperty("orthant.repin") != null) {
                Files.createDirectories(file.getParent());
                Files.writeString(file, actual);
            }
            assertThat(actual)
                    .as("%s; if the change is meant, run with -Dorthant.repin", file)
                    .isEqualTo(Files.readString(file));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
