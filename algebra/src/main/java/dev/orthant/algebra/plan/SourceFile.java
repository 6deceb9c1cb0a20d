package dev.orthant.algebra.plan;

import dev.orthant.algebra.value.Spelling;
import java.util.Optional;

/**
 * The file that a source was loaded from.
 *
 * @param path as the user gave it
 * @param part the option that chose a part of the file, such as {@code sheet = 2}
 * @param clauses the types, options and dimensions that follow the path in a script, each after a space
 */
public record SourceFile(String path, Optional<String> part, String clauses) {
    public SourceFile(String path) {
        this(path, Optional.empty(), "");
    }

    String toScript() {
        return "load " + Spelling.literal(path) + clauses;
    }

    /** The file and its part, for messages. Two loads with the same label read the same rows. */
    public String label() {
        return Spelling.literal(path.startsWith("./") ? path.substring(2) : path)
                + part.map(option -> " (" + option + ")").orElse("");
    }
}
