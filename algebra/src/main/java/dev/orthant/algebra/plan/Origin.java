package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Location;
import org.jspecify.annotations.Nullable;

/** The step that a node came from, for errors found while it runs. */
public record Origin(String step, @Nullable Location location) {
    public static final Origin UNKNOWN = new Origin("query", null);
}
