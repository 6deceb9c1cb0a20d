package dev.orthant.model.definition;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.function.Supplier;

/** Notices a definition that needs itself. */
final class Circles {
    private static final int MAX_DEPTH = 100;

    private final String kind;
    private List<String> open = List.empty();

    Circles(String kind) {
        this.kind = kind;
    }

    /** Does the work of one definition, which may enter others. */
    <T> T entering(Name name, Supplier<T> work) {
        if (open.contains(name.text())) {
            throw name.error(
                    ErrorCode.INVALID_MODEL,
                    "The " + kind + " " + quoted(name.text()) + " is defined by itself: "
                            + open.dropUntil(name.text()::equals)
                                    .append(name.text())
                                    .map(Spelling::quoted)
                                    .mkString(" reads ")
                            + ".",
                    "To read a column of the same name, write `table.column`.");
        }
        if (open.size() == MAX_DEPTH) {
            throw name.error(
                    ErrorCode.QUERY_TOO_LARGE,
                    "More than " + MAX_DEPTH + " " + kind + "s are each defined by the next.");
        }
        open = open.append(name.text());
        T result = work.get();
        open = open.init();
        return result;
    }
}
