package dev.orthant.algebra.value;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The value of a script's list parameter.
 *
 * @param values none if the text is in brackets but is no list of literals
 * @param text how a command line spelt it. Where one value is wanted, that text is the value.
 */
public record ListParameter(Optional<List<@Nullable Object>> values, Optional<String> text) {
    public static ListParameter of(Collection<?> values) {
        return new ListParameter(
                Optional.of(
                        values.stream().<@Nullable Object>map(Values::fromJava).toList()),
                Optional.empty());
    }
}
