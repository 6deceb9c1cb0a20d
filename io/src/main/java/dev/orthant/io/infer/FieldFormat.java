package dev.orthant.io.infer;

import org.jspecify.annotations.Nullable;

/** One way to read a field. */
interface FieldFormat {
    FieldFormat BOOLEANS =
            text -> (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) ? Boolean.valueOf(text) : null;

    /** The value, or null if the field is not spelt this way. */
    @Nullable
    Object read(String text);

    /** Whether the field is this notation's own mark for a missing value. */
    default boolean isMissing(String text) {
        return false;
    }
}
