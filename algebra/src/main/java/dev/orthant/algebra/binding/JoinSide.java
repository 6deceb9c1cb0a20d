package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Side;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;

/**
 * One cube of a join. If a dimension is mapped or an aggregate ranges over it, it is merged to its own positions
 * before the two are joined, so nothing fans out.
 */
final class JoinSide {
    final Side side;
    final MergeBuilder merger;

    JoinSide(Side side, BoundPlan input) {
        this.side = side;
        this.merger = new MergeBuilder(input);
    }

    String word() {
        return side == Side.LEFT ? "left" : "right";
    }

    Heading heading() {
        return merger.input.heading();
    }

    /** Whether several cells may land on one position, or one cell on several. */
    boolean isMapped() {
        return !merger.keys()
                .map(NamedExpression::expression)
                .equals(heading().dimensions().<TypedExpression>map(Attribute::coordinate));
    }

    /** The side with its keys as dimensions, and the members that the braces asked of it. */
    BoundPlan bound() {
        List<NamedExpression> members = merger.members();
        FanOutFacts fanOut = merger.fanOut(merger.finest(), members);
        if (isMapped() || members.exists(member -> member.expression() instanceof TypedExpression.Aggregate)) {
            return new BoundPlan(merger.plan(merger.finest(), false), fanOut);
        }
        Plan cells = merger.cells.draft.over(merger.input.plan());
        return new BoundPlan(HiddenColumns.select(cells, merger.keys().map(NamedExpression::name), members), fanOut);
    }
}
