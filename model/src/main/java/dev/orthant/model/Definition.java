package dev.orthant.model;

import dev.orthant.algebra.Column;
import java.util.Optional;

/**
 * A field or a measure: an immutable value, and a handle for its name. It stands in any expression, and reads its
 * column of a result.
 *
 * @param <T> the Java type of its values
 */
public abstract sealed class Definition<T> extends Column<T> permits Field, Measure {
    final Column<T> handle;
    final Captions captions;

    Definition(Column<T> handle, Captions captions) {
        super(handle);
        this.handle = handle;
        this.captions = captions;
    }

    /** The heading for it in a report. */
    public Optional<String> label() {
        return captions.label();
    }

    public Optional<String> description() {
        return captions.description();
    }

    /** A pattern of {@link java.text.DecimalFormat} for numbers, or of {@link java.time.format.DateTimeFormatter} for dates. */
    public Optional<String> format() {
        return captions.format();
    }
}
