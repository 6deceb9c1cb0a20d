package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Building and searching unresolved expressions. */
public final class UnresolvedExpressions {
    private UnresolvedExpressions() {}

    /** {@code first and second}, or {@code or}. A longer chain stays one flat list, as it does in a script. */
    public static UnresolvedExpression chain(Scalar function, UnresolvedExpression first, UnresolvedExpression second) {
        List<UnresolvedExpression> before =
                first.bare() instanceof Apply apply && apply.function() == function ? apply.children() : List.of(first);
        return new Apply(function, before.append(second));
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
        } else if (expression instanceof Apply apply && !apply.function().isOperator()) {
            return Option.when(apply.children().size() == 1, apply.function().spelling());
        } else if (expression instanceof UnresolvedExpression.JavaApply apply) {
            return Option.when(apply.children().size() == 1, apply.function().name());
        }
        return Option.none();
    }
}
