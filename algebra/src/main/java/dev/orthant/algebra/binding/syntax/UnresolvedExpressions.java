package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** Questions about expressions as they are written. */
public final class UnresolvedExpressions {
    private UnresolvedExpressions() {}

    public static @Nullable Location location(UnresolvedExpression expression) {
        return expression instanceof UnresolvedExpression.Located located
                ? located.location()
                : expression instanceof UnresolvedExpression.Name name ? name.location() : null;
    }

    /** {@code first and second}, or {@code or}. As in a script, a chain that goes on stays one flat list. */
    public static UnresolvedExpression chain(Scalar function, UnresolvedExpression first, UnresolvedExpression second) {
        List<UnresolvedExpression> before =
                first.bare() instanceof UnresolvedExpression.Apply apply && apply.function() == function
                        ? apply.children()
                        : List.of(first);
        return new UnresolvedExpression.Apply(function, before.append(second));
    }

    /** The expression and all its parts, outermost first. */
    public static List<UnresolvedExpression> parts(UnresolvedExpression expression) {
        return expression.children().flatMap(UnresolvedExpressions::parts).prepend(expression);
    }

    /** The name that a column, a level or a function of one argument gives to a key. */
    public static Option<String> ownName(UnresolvedExpression written) {
        UnresolvedExpression expression = written.bare();
        if (expression instanceof UnresolvedExpression.Name name) {
            return Option.of(name.text());
        } else if (expression instanceof UnresolvedExpression.Level level) {
            return Option.of(level.name());
        } else if (expression instanceof UnresolvedExpression.TopValues top) {
            return ownName(top.key());
        } else if (expression instanceof UnresolvedExpression.Apply apply
                && !apply.function().isOperator()) {
            return Option.when(apply.children().size() == 1, apply.function().spelling());
        } else if (expression instanceof UnresolvedExpression.JavaApply apply) {
            return Option.when(apply.children().size() == 1, apply.function().name());
        }
        return Option.none();
    }
}
