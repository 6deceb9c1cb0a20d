package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** Questions about terms as they are written. */
public final class Terms {
    private Terms() {}

    public static @Nullable Location location(Term term) {
        return term instanceof Term.Located located
                ? located.location()
                : term instanceof Term.Name name ? name.location() : null;
    }

    /** {@code first and second}, or {@code or}. As in a script, a chain that goes on stays one flat list. */
    public static Term chain(Scalar function, Term first, Term second) {
        List<Term> before = first.bare() instanceof Term.Apply apply && apply.function() == function
                ? apply.children()
                : List.of(first);
        return new Term.Apply(function, before.append(second));
    }

    /** The term and all its parts, outermost first. */
    public static List<Term> parts(Term term) {
        return term.children().flatMap(Terms::parts).prepend(term);
    }

    /** The name that a column, a level or a function of one argument gives to a key. */
    public static Option<String> ownName(Term written) {
        Term term = written.bare();
        if (term instanceof Term.Name name) {
            return Option.of(name.text());
        } else if (term instanceof Term.Level level) {
            return Option.of(level.name());
        } else if (term instanceof Term.TopValues top) {
            return ownName(top.key());
        } else if (term instanceof Term.Apply apply && !apply.function().isOperator()) {
            return Option.when(apply.children().size() == 1, apply.function().spelling());
        } else if (term instanceof Term.JavaApply apply) {
            return Option.when(apply.children().size() == 1, apply.function().name());
        }
        return Option.none();
    }
}
