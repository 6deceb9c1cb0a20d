package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.binding.syntax.Term.Name;
import dev.orthant.algebra.binding.syntax.Terms;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** How a step finds the columns that it names, and what it says when it cannot. */
final class Naming {
    private Naming() {}

    static OrthantException fault(Term where, String problem) {
        return new QueryException(problem).at(Terms.location(where));
    }

    /** Does some checking, and gives its faults this term's place if they have none. */
    static <T> T at(Term where, Supplier<T> work) {
        try {
            return work.get();
        } catch (OrthantException fault) {
            throw fault.at(Terms.location(where));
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
        return fault(
                name,
                Spelling.quoted(user) + " needs a dimension, but " + Spelling.quoted(name.text())
                        + " is a member. Make it a dimension first, with `by`, `pull` or `dimensions`.");
    }

    static Attribute member(Heading heading, Name name, String user) {
        Attribute column = column(heading, name);
        if (heading.isDimension(column.name())) {
            throw fault(
                    name,
                    Spelling.quoted(user) + " needs a member, but " + Spelling.quoted(name.text())
                            + " is a dimension.");
        }
        return column;
    }

    static void unsided(Name name) {
        if (name.side() != Term.Side.EITHER) {
            throw fault(
                    name,
                    "`left.` and `right.` stand only in the braces of a join, an associate, a union or an intersect.");
        }
    }

    /** A typed handle must be right about its column, or the Java code that reads it would fail later. */
    static void checkKind(Name name, Type actual) {
        if (name.kind() != Type.Kind.NULL && actual.kind() != Type.Kind.NULL && name.kind() != actual.kind()) {
            throw fault(
                    name,
                    "The column " + Spelling.quoted(name.text()) + " is " + actual + ", but its handle says "
                            + name.kind() + ".");
        }
    }

    /** The value for a new column, widened to the kind that the column's handle says. */
    static Formula assigned(Name name, Formula value) {
        unsided(name);
        return at(name, () -> Signatures.widen(value, name.kind(), "By its handle, " + Spelling.quoted(name.text())));
    }

    static void checkFree(Name name, Iterable<String> taken, String remedy) {
        if (List.ofAll(taken).contains(name.text())) {
            throw fault(
                    name, "The result would have two columns named " + Spelling.quoted(name.text()) + ". " + remedy);
        }
    }

    /** A name that the result takes from the script, in the place of one that it matched but for case. */
    static Stage respell(Stage stage, String actual, String written) {
        return actual.equals(written) ? stage : Reshaping.renamed(stage, HashMap.of(actual, written));
    }

    static long count(long count, String user) {
        if (count < 0) {
            throw new QueryException(
                    "The count of " + Spelling.quoted(user) + " cannot be negative, but it is " + count + ".");
        }
        return count;
    }
}
