package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/**
 * One cube of a join. If a dimension is mapped or an aggregate ranges over it, it is merged to its own positions
 * before the two are joined, so nothing fans out.
 */
final class JoinSide {
    final UnresolvedExpression.Side side;
    final MergeBuilder merger;

    JoinSide(UnresolvedExpression.Side side, BoundPlan input) {
        this.side = side;
        this.merger = new MergeBuilder(input);
    }

    String word() {
        return side == UnresolvedExpression.Side.LEFT ? "left" : "right";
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
        // Members get their final names with the dimensions, since one may take a name that a dimension gives up.
        HiddenColumns names = new HiddenColumns(heading().dimensionNames());
        List<NamedExpression> interim =
                members.map(member -> new NamedExpression(names.fresh(member.name()), member.expression()));
        Map<String, String> renamed = heading()
                .dimensionNames()
                .appendAll(interim.map(NamedExpression::name))
                .zip(merger.keys().appendAll(members).map(NamedExpression::name))
                .filter(pair -> !pair._1().equals(pair._2()))
                .toLinkedMap(pair -> pair);
        Plan selected = HiddenColumns.select(merger.cells.draft.over(merger.input.plan()), interim);
        return new BoundPlan(renamed.isEmpty() ? selected : Rename.of(selected, renamed), fanOut);
    }
}
