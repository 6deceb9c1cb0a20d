package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.Operands;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import java.util.function.Supplier;

/** Finds the columns that a step names, and makes the errors for names that do not fit. */
final class NameResolver {
    private NameResolver() {}

    /** Runs the work, and gives any error without a location that of this expression. */
    static <T> T at(UnresolvedExpression where, Supplier<T> work) {
        try {
            return work.get();
        } catch (OrthantException error) {
            throw error.at(where.location());
        }
    }

    static String require(Name name, Iterable<String> candidates) {
        return name.findIn(candidates).getOrElseThrow(() -> unknown(name, candidates));
    }

    static OrthantException unknown(Name name, Iterable<String> candidates) {
        return Names.unknown("column", name.text(), candidates).at(name.location());
    }

    static Attribute column(Heading heading, Name name) {
        checkUnqualified(name);
        Attribute column = heading.column(require(name, heading.names()));
        checkKind(name, column.type());
        return column;
    }

    static Attribute dimension(Heading heading, Name name, String step) {
        Attribute column = column(heading, name);
        if (!heading.isDimension(column.name())) {
            throw notDimension(name, step);
        }
        return column;
    }

    static OrthantException notDimension(Name name, String step) {
        String message =
                Spelling.quoted(step) + " needs a dimension, but " + Spelling.quoted(name.text()) + " is a member.";
        return name.error(
                ErrorCode.INVALID_STEP, message, "Make it a dimension first, with `by`, `pull` or `dimensions`.");
    }

    static Attribute member(Heading heading, Name name, String step) {
        Attribute column = column(heading, name);
        if (heading.isDimension(column.name())) {
            String message =
                    Spelling.quoted(step) + " needs a member, but " + Spelling.quoted(name.text()) + " is a dimension.";
            throw name.error(ErrorCode.INVALID_STEP, message);
        }
        return column;
    }

    static void checkUnqualified(Name name) {
        if (name.isQualified()) {
            throw name.error(
                    ErrorCode.MISPLACED,
                    "`left.` and `right.` stand only in the braces of a join, an associate, a union or an intersect.");
        }
    }

    /** Whether the name is a handle of Java that says its column holds numbers. */
    static boolean isNumber(Name name) {
        return name.kind() != Type.Kind.NULL && Types.ofKind(name.kind()).isNumber();
    }

    /** A typed handle must be right about its column, or the Java code that reads it would fail later. */
    static void checkKind(Name name, Type actual) {
        if (name.kind() != Type.Kind.NULL && actual.kind() != Type.Kind.NULL && name.kind() != actual.kind()) {
            String message = "The column " + Spelling.quoted(name.text()) + " is " + actual + ", but its handle says "
                    + name.kind() + ".";
            throw Operands.refused(new TypedExpression.Reference(name.text(), actual), message)
                    .at(name.location());
        }
    }

    /** The value for a new column, widened to the kind that the column's handle says. */
    static TypedExpression assigned(Name name, TypedExpression value) {
        checkUnqualified(name);
        return name.kind() == Type.Kind.NULL
                ? value
                : at(
                        name,
                        () -> Signatures.widen(value, name.kind(), "By its handle, " + Spelling.quoted(name.text())));
    }

    static void checkFree(Name name, Iterable<String> taken, String remedy) {
        if (List.ofAll(taken).contains(name.text())) {
            String message = "The result would have two columns named " + Spelling.quoted(name.text()) + ".";
            throw name.error(ErrorCode.DUPLICATE_NAME, message, remedy);
        }
    }
}
