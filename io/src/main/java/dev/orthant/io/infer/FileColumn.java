package dev.orthant.io.infer;

import dev.orthant.algebra.model.Type;
import dev.orthant.io.field.ColumnFields;
import java.util.Optional;

/**
 * A column as a file has it.
 *
 * @param declared the type that the caller gave
 */
public record FileColumn(String name, ColumnFields fields, Origin origin, Optional<Type> declared) {
    public FileColumn(String name, ColumnFields fields, Origin origin) {
        this(name, fields, origin, Optional.empty());
    }

    /** What the file format itself says of the fields' types. */
    public enum Origin {
        /** Nothing, as in CSV. */
        UNTYPED,
        /** Some are numbers of the format, and so have a decimal point. */
        NUMBERS,
        /** All are strings of the format. They may be dates, since the format has no type for those. */
        STRINGS
    }
}
