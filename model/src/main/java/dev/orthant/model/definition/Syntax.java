package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.At;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Constant;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.JavaApply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Located;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.TopValues;
import dev.orthant.algebra.explain.ScriptWriter;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Builds and rewrites expressions as they are written. */
public final class Syntax {
    public static final UnresolvedExpression TRUE = constant(true);
    public static final UnresolvedExpression FALSE = constant(false);

    private Syntax() {}

    public static UnresolvedExpression constant(@Nullable Object value) {
        return new Constant(value, false);
    }

    public static UnresolvedExpression name(String name) {
        return Name.of(name);
    }

    public static UnresolvedExpression call(Scalar function, UnresolvedExpression... arguments) {
        return new Apply(function, List.of(arguments));
    }

    public static UnresolvedExpression aggregate(BuiltInAggregate function, UnresolvedExpression... arguments) {
        return new Aggregation(function, List.of(arguments), Option.none(), Option.none());
    }

    public static UnresolvedExpression extension(Extension.Form form, UnresolvedExpression... children) {
        return new Extension(form, List.of(children));
    }

    public static UnresolvedExpression isNotNull(UnresolvedExpression value) {
        return call(Scalar.NOT, call(Scalar.IS_NULL, value));
    }

    /** All of these. None at all is true. */
    public static UnresolvedExpression and(List<UnresolvedExpression> terms) {
        return terms.size() > 1 ? new Apply(Scalar.AND, terms) : terms.getOrElse(TRUE);
    }

    /** The {@code and} terms of a condition. */
    public static List<UnresolvedExpression> terms(UnresolvedExpression condition) {
        return isCall(condition, Scalar.AND) ? condition.bare().children().flatMap(Syntax::terms) : List.of(condition);
    }

    public static boolean isCall(UnresolvedExpression expression, Scalar function) {
        return expression.bare() instanceof Apply apply && apply.function() == function;
    }

    /** The expression's form, if it is an extension of this kind. */
    public static <F extends Extension.Form> Option<F> form(UnresolvedExpression expression, Class<F> kind) {
        return expression.bare() instanceof Extension extension && kind.isInstance(extension.form())
                ? Option.of(kind.cast(extension.form()))
                : Option.none();
    }

    /** The forms of this kind anywhere in the expression. */
    public static <F extends Extension.Form> List<F> forms(UnresolvedExpression expression, Class<F> kind) {
        return operands(expression).flatMap(part -> forms(part, kind)).prependAll(form(expression, kind));
    }

    public static List<UnresolvedExpression> operands(UnresolvedExpression expression) {
        return expression.bare().children();
    }

    public static UnresolvedExpression at(UnresolvedExpression expression, @Nullable Location place) {
        if (place == null || expression.location() != null) {
            return expression;
        }
        return expression instanceof Name name ? name.withLocation(place) : new Located(expression, place);
    }

    /** The same expression, at the same place, of changed operands. */
    public static UnresolvedExpression map(
            UnresolvedExpression expression, UnaryOperator<UnresolvedExpression> change) {
        return operands(expression).isEmpty()
                ? expression
                : with(expression, operands(expression).map(change));
    }

    public static UnresolvedExpression with(UnresolvedExpression expression, List<UnresolvedExpression> operands) {
        return at(rebuilt(expression.bare(), operands), expression.location());
    }

    private static UnresolvedExpression rebuilt(UnresolvedExpression bare, List<UnresolvedExpression> operands) {
        if (bare instanceof Apply apply) {
            return new Apply(apply.function(), operands);
        } else if (bare instanceof JavaApply apply) {
            return new JavaApply(apply.function(), operands);
        } else if (bare instanceof Cast cast) {
            return new Cast(operands.head(), cast.type());
        } else if (bare instanceof Extension extension) {
            return new Extension(extension.form(), operands);
        } else if (bare instanceof Level level) {
            return new Level(level.hierarchy(), level.index(), operands.headOption());
        } else if (bare instanceof Aggregation call && call.per().isEmpty()) {
            int count = call.arguments().size();
            return new Aggregation(
                    call.function(), operands.take(count), operands.drop(count).headOption(), Option.none());
        } else if (bare instanceof TopValues top) {
            return new TopValues(top.count(), operands.get(0), operands.get(1), operands.drop(3), operands.get(2));
        } else if (bare instanceof At at) {
            return new At(
                    operands.head(),
                    at.coordinates().zipWith(operands.tail(), (old, value) -> new Assignment(old.name(), value)));
        }
        return bare;
    }

    /** Replaces the outermost parts for which there is a replacement, which takes their place in the script. */
    public static UnresolvedExpression replace(
            UnresolvedExpression expression, Function<UnresolvedExpression, Option<UnresolvedExpression>> replacement) {
        return replacement
                .apply(expression)
                .map(other -> at(other, expression.location()))
                .getOrElse(() -> map(expression, operand -> replace(operand, replacement)));
    }

    /** Without any place in a script, so that two mentions of one expression are equal. */
    public static UnresolvedExpression unplaced(UnresolvedExpression expression) {
        return expression.bare() instanceof Name name
                ? name.withLocation(null)
                : map(expression.bare(), Syntax::unplaced);
    }

    /** Refuses what the algebra would, before a chain of definitions can double it again. */
    public static UnresolvedExpression limited(UnresolvedExpression expression) {
        long operations = 0;
        List<UnresolvedExpression> level = List.of(expression);
        for (int depth = 1; !level.isEmpty(); depth++) {
            operations += level.size();
            try {
                Expressions.checkSize(depth, operations);
            } catch (OrthantException error) {
                throw error.at(expression.location());
            }
            level = level.flatMap(Syntax::operands)
                    .reject(operand -> operands(operand).isEmpty());
        }
        return expression;
    }

    /** As a script writes it. */
    public static String text(UnresolvedExpression expression) {
        return ScriptWriter.expression(expression);
    }

    /** The same, for a message. */
    public static String quote(UnresolvedExpression expression) {
        return "`" + Spelling.escaped(text(expression)) + "`";
    }

    /** Runs the work, and gives any error without a place this one. */
    public static <T> T within(@Nullable Location place, Supplier<T> work) {
        try {
            return work.get();
        } catch (OrthantException error) {
            throw error.at(place);
        }
    }
}
