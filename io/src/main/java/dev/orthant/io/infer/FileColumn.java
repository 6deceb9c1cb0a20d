package dev.orthant.io.infer;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.field.ColumnFields;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A column as a file has it.
 *
 * @param declared the type that the caller gave
 * @param failure makes the error of a query that reads the column. Other queries run.
 */
public record FileColumn(
        String name,
        ColumnFields fields,
        Origin origin,
        Optional<Type> declared,
        Optional<Supplier<OrthantException>> failure) {
    public FileColumn(String name, ColumnFields fields, Origin origin) {
        this(name, fields, origin, Optional.empty(), Optional.empty());
    }

    public FileColumn named(String other) {
        return new FileColumn(other, fields, origin, declared, failure);
    }

    public FileColumn withFields(ColumnFields others) {
        return new FileColumn(name, others, origin, declared, failure);
    }

    public FileColumn declaring(Optional<Type> type) {
        return new FileColumn(name, fields, origin, type, failure);
    }

    public FileColumn failing(Supplier<OrthantException> error) {
        return new FileColumn(name, fields, origin, declared, Optional.of(error));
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
