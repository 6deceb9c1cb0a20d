package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import io.vavr.control.Option;

/**
 * Two joins that both match on columns of the same cube may go in either order, so the one that leaves fewer cells goes
 * first.
 *
 * <p>Not if the second matches on what the first brought, and not across a full join. Not a second that may repeat
 * cells: on a wrong estimate it could fill the memory.
 */
final class OrderJoins implements Rewrite.Rule {
    /** Estimates are rough, so a small gain is not worth leaving the written order for. */
    static final double GAIN = 2;

    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Join second)
                || !(second.left() instanceof Join first)
                || !context.owns(first)
                || first.kind() == Join.Kind.FULL
                || !second.isLookup()
                || !second.on().forAll(match -> first.left().heading().has(match.column()) && second.agrees(match))) {
            return Option.none();
        }
        Plan early = second.with(first.left(), second.right(), second.on());
        if (GAIN * context.cells(early) >= context.cells(first)) {
            return Option.none();
        }
        return Option.of(Project.arranged(first.with(early, first.right(), first.on()), node.heading(), node.origin()));
    }
}
