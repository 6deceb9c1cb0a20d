package dev.orthant.algebra.binding;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * The scope of the braces of a merge or a join. Each aggregate becomes a hidden member of the result, and the
 * expressions around the aggregates are computed from those, cell by cell.
 */
abstract class ElementScope extends CellScope {
    private @Nullable Assignment current;

    /** @param result the result's dimensions */
    ElementScope(Heading result, HiddenColumns hidden) {
        super(result, hidden, "this");
        result.dimensions().forEach(key -> hidden.ordered(key.reference(), key.order()));
    }

    final TypedExpression member(Assignment member) {
        current = member;
        return NameResolver.at(member.expression(), () -> Expressions.limited(bind(member.expression())));
    }

    /** An earlier member is inlined, since an aggregate that reads it needs its definition. */
    @Override
    final TypedExpression read(String name) {
        return definition(name);
    }

    final List<String> earlierMembers() {
        return names().filter(this::isDefined);
    }

    /** Adds the aggregate to the merge as a member. If it is a member's whole expression, it takes that name. */
    final TypedExpression.Reference hoist(
            MergeBuilder merge, UnresolvedExpression.Aggregation written, UnresolvedExpression.Side side) {
        if (written.per().isDefined()) {
            throw notHere("per");
        }
        merge.cells.hidden.orderedKeys(heading.dimensions());
        TypedExpression.Aggregate aggregate =
                new AggregateScope(merge.cells, earlierMembers(), name -> inside(merge, name), side).group(written);
        boolean whole = current != null && Identity.same(current.expression().bare(), written);
        String hint = whole ? requireNonNull(current).name().text() : HiddenColumns.hint(aggregate);
        return hidden.ordered(merge.member(aggregate, () -> hidden.fresh(hint)), merge.cells.orderOf(aggregate));
    }

    /** Whether each key of this merge has the value of the result's dimension of the same name. */
    boolean hasResultKeys(MergeBuilder merge) {
        return true;
    }

    private TypedExpression inside(MergeBuilder merge, String member) {
        TypedExpression expression = definition(member);
        return merge.inside(expression)
                .filter(unused ->
                        hasResultKeys(merge) || !Expressions.columns(expression).exists(heading::isDimension))
                .getOrElseThrow(() -> ErrorCode.MISPLACED.error(
                        "This aggregate cannot read " + Spelling.quoted(member)
                                + ", which comes from a hierarchy or from the other side of a join.",
                        "Use it in a later step."));
    }
}
