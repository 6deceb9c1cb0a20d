package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Side;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * One cube of a join. If a dimension is mapped or an aggregate ranges over it, it is merged to its own positions
 * before the two are joined, so nothing fans out.
 */
final class JoinSide {
    final Side side;
    final BoundPlan input;
    final MergeBuilder merge;

    JoinSide(Side side, BoundPlan input) {
        this.side = side;
        this.input = input;
        this.merge = new MergeBuilder(input);
    }

    String word() {
        return side.word();
    }

    Heading heading() {
        return input.heading();
    }

    /** The dimension that only numbers raw facts, if there is one. */
    Option<String> row() {
        return input.fanOut().row();
    }

    /** The error for reading one cell of a side that {@link #isMapped}. */
    OrthantException notAggregated(String hint) {
        return ErrorCode.NOT_AGGREGATED.error(
                "Several " + word() + " cells may land on one position, since the join maps a dimension of theirs.",
                hint);
    }

    /** Whether several cells may land on one position, or one cell on several. */
    boolean isMapped() {
        return !merge.keys()
                .corresponds(
                        heading().dimensions(), (key, own) -> key.expression().equals(own.coordinate()));
    }

    /** The side with its keys as dimensions, and the members that the join reads from it. */
    BoundPlan bound() {
        List<NamedExpression> members = merge.members();
        FanOutFacts fanOut = merge.fanOut(merge.finest(), members);
        if (isMapped() || members.exists(member -> member.expression() instanceof TypedExpression.Aggregate)) {
            return new BoundPlan(merge.plan(merge.finest(), false), fanOut);
        }
        Plan cells = merge.cells.hidden.over(input.plan());
        return new BoundPlan(HiddenColumns.select(cells, merge.keyNames(), members), fanOut);
    }
}
