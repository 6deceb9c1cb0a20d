package dev.orthant.algebra.binding.lineage;

import java.util.Optional;
import java.util.function.Supplier;

/** Why a column is text although its values have an order of their own, which is not that of text. */
public sealed interface AccidentalText {
    default boolean isPlainAfterAll() {
        return this instanceof Strays strays && strays.reason().get().isEmpty();
    }

    /** The names of a Java enum's constants. */
    record EnumNames(String type) implements AccidentalText {}

    /**
     * A file's column that may be numbers or dates but for some values.
     *
     * @param reason whole sentences, or none if the column is plain text after all. Finding out reads the column.
     */
    record Strays(Supplier<Optional<String>> reason) implements AccidentalText {}
}
