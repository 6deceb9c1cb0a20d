package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.binding.lineage.Grain;
import dev.orthant.algebra.binding.lineage.TracedCells;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.TopValues;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/**
 * What to do about an aggregate over copies. Code is offered only where it works as it is written.
 *
 * @param node the one that has the aggregate
 * @param cells its input
 * @param grain that of the copied value
 */
record CopyRemedies(WrittenStep written, Plan node, TracedCells cells, Grain grain) {
    String keepOnce() {
        if (grain.hasParts()) {
            return "Aggregate each cube before the step that brings them together.";
        }
        return "Aggregate it before the step that repeats it"
                + key().map(key -> stepBefore(key)
                                .map(step -> ", or first keep each value once, as with `" + step + "`.")
                                .getOrElse(", or in a query of its own that first keeps one cell"
                                        + (key.isEmpty() ? "." : " for each " + Names.list(key) + ".")))
                        .getOrElse(".");
    }

    String shareOut() {
        return key().map(key -> "To share a value out among its copies, first divide it by `count() per (" + spelt(key)
                        + ")` in a `derive`.")
                .getOrElse("");
    }

    private Option<List<String>> key() {
        return cells.keyOf(grain, written.input::has);
    }

    /** A step that drops the copies, and keeps all else that the written step reads. */
    private Option<String> stepBefore(List<String> key) {
        if (!(node instanceof Merge merge)
                || !(written.step instanceof Step.By)
                || written.has(call -> call instanceof Level || call instanceof TopValues)
                || !merge.members().forAll(member -> wantsNoCopies(member.expression()))) {
            return Option.none();
        }
        Set<String> always = merge.granularities().reduce(Set::intersect);
        List<String> groups = merge.keysOf(always).flatMap(each -> Expressions.column(each.expression()));
        List<String> read = Expressions.columns(merge.columns().map(NamedExpression::expression));
        if (!read.forAll(name -> written.input.has(name)
                && (groups.contains(name)
                        || cells.determine(
                                grain.terms(), List.of(cells.column(name).term()))))) {
            return Option.none();
        }
        List<String> grouping = Expressions.columns(merge.keys().map(NamedExpression::expression));
        List<String> members = read.removeAll(key)
                .removeAll(grouping)
                .filter(name -> !written.input.isDimension(name)
                        && written.input.column(name).type().isNumber());
        List<String> keys = key.appendAll(read.removeAll(members)).distinct();
        String braces = members.isEmpty()
                ? "{}"
                : members.map(Spelling::escapedName)
                        .map(name -> name + " = max(" + name + ")")
                        .mkString("{ ", ", ", " }");
        return Option.of("by " + (keys.isEmpty() ? "" : spelt(keys) + " ") + braces);
    }

    /** Whether each aggregate in the expression ignores copies or has the same ones. A count of cells would change. */
    private boolean wantsNoCopies(TypedExpression expression) {
        if (expression instanceof Aggregate aggregate && !aggregate.function().ignoresCopies()) {
            Grain own = cells.ofAll(aggregate.arguments()).grain();
            if (own.kind() != Grain.Kind.VALUE || !cells.determine(own.terms(), grain.terms())) {
                return false;
            }
        }
        return expression.children().forAll(this::wantsNoCopies);
    }

    private static String spelt(List<String> names) {
        return names.map(Spelling::escapedName).mkString(", ");
    }
}
