package dev.orthant.algebra.binding;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * The braces of a merge or a join. Each aggregate becomes a hidden member of the result, and what stands around the
 * aggregates is computed from those, cell by cell.
 */
abstract class ElementScope extends CellScope {
    private @Nullable Assignment current;

    /** @param result the result's dimensions */
    ElementScope(Heading result, HiddenColumns draft) {
        super(result, draft, "this");
    }

    final TypedExpression member(Assignment member) {
        current = member;
        return NameResolver.at(member.expression(), () -> Expressions.limited(bind(member.expression())));
    }

    /** Members stay written out, since an aggregate that reads one needs its parts. */
    @Override
    final TypedExpression read(String name) {
        return definition(name);
    }

    final List<String> earlierMembers() {
        return names().filter(this::isDefined);
    }

    /** The aggregate as a member of the merge, under the name of the member that it is, if it is all of one. */
    final TypedExpression.Reference hoist(
            MergeBuilder merger, UnresolvedExpression.Aggregation written, UnresolvedExpression.Side side) {
        if (written.per().isDefined()) {
            throw notHere("per");
        }
        TypedExpression.Aggregate aggregate =
                new AggregateScope(merger.cells, earlierMembers(), name -> inside(merger, name), side).group(written);
        boolean whole = current != null && current.expression().bare().equals(written);
        String hint = whole ? requireNonNull(current).name().text() : HiddenColumns.hint(aggregate);
        return merger.member(aggregate, () -> draft.fresh(hint));
    }

    /** Whether a key of the merger has the value of the result's dimension of its name. */
    boolean hasResultKeys(MergeBuilder merger) {
        return true;
    }

    private TypedExpression inside(MergeBuilder merger, String member) {
        TypedExpression expression = definition(member);
        return merger.inside(expression)
                .filter(unused -> hasResultKeys(merger)
                        || !Expressions.columns(expression).exists(heading::isDimension))
                .getOrElseThrow(() -> ErrorCode.MISPLACED.error(
                        "This aggregate cannot read " + Spelling.quoted(member)
                                + ", which comes from a hierarchy or from the other side of a join.",
                        "Use it in a later step."));
    }
}
