package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpressions;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** How a step finds the columns that it names, and what it says when it cannot. */
final class NameResolver {
    private NameResolver() {}

    static OrthantException error(UnresolvedExpression where, String problem) {
        return new QueryException(problem).at(UnresolvedExpressions.location(where));
    }

    /** Does some checking, and gives its errors this expression's place if they have none. */
    static <T> T at(UnresolvedExpression where, Supplier<T> work) {
        try {
            return work.get();
        } catch (OrthantException error) {
            throw error.at(UnresolvedExpressions.location(where));
        }
    }

    static Option<String> match(Name name, Iterable<String> candidates) {
        return Option.ofOptional(Names.match(name.text(), candidates));
    }

    static String require(Name name, Iterable<String> candidates) {
        return match(name, candidates)
                .getOrElseThrow(
                        () -> Names.unknown("column", name.text(), candidates).at(name.location()));
    }

    static Attribute column(Heading heading, Name name) {
        unsided(name);
        Attribute column = heading.column(require(name, heading.names()));
        checkKind(name, column.type());
        return column;
    }

    static Attribute dimension(Heading heading, Name name, String user) {
        Attribute column = column(heading, name);
        if (!heading.isDimension(column.name())) {
            throw notDimension(name, user);
        }
        return column;
    }

    static OrthantException notDimension(Name name, String user) {
        return error(
                name,
                Spelling.quoted(user) + " needs a dimension, but " + Spelling.quoted(name.text())
                        + " is a member. Make it a dimension first, with `by`, `pull` or `dimensions`.");
    }

    static Attribute member(Heading heading, Name name, String user) {
        Attribute column = column(heading, name);
        if (heading.isDimension(column.name())) {
            throw error(
                    name,
                    Spelling.quoted(user) + " needs a member, but " + Spelling.quoted(name.text())
                            + " is a dimension.");
        }
        return column;
    }

    static void unsided(Name name) {
        if (name.side() != UnresolvedExpression.Side.EITHER) {
            throw error(
                    name,
                    "`left.` and `right.` stand only in the braces of a join, an associate, a union or an intersect.");
        }
    }

    /** A typed handle must be right about its column, or the Java code that reads it would fail later. */
    static void checkKind(Name name, Type actual) {
        if (name.kind() != Type.Kind.NULL && actual.kind() != Type.Kind.NULL && name.kind() != actual.kind()) {
            throw error(
                    name,
                    "The column " + Spelling.quoted(name.text()) + " is " + actual + ", but its handle says "
                            + name.kind() + ".");
        }
    }

    /** The value for a new column, widened to the kind that the column's handle says. */
    static TypedExpression assigned(Name name, TypedExpression value) {
        unsided(name);
        return at(name, () -> Signatures.widen(value, name.kind(), "By its handle, " + Spelling.quoted(name.text())));
    }

    static void checkFree(Name name, Iterable<String> taken, String remedy) {
        if (List.ofAll(taken).contains(name.text())) {
            throw error(
                    name, "The result would have two columns named " + Spelling.quoted(name.text()) + ". " + remedy);
        }
    }

    /** A name that the result takes from the script, in the place of one that it matched but for case. */
    static BoundPlan respell(BoundPlan bound, String actual, String written) {
        return actual.equals(written) ? bound : ReshapeBinder.renamed(bound, HashMap.of(actual, written));
    }

    static long count(long count, String user) {
        if (count < 0) {
            throw new QueryException(
                    "The count of " + Spelling.quoted(user) + " cannot be negative, but it is " + count + ".");
        }
        return count;
    }
}
