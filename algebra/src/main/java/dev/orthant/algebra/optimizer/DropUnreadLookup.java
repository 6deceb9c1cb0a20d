package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Set;

/**
 * A left join that finds at most one partner and takes nothing from it is its left side. The checks of the right side,
 * such as a hierarchy's promise of one parent, stay.
 *
 * <p>Not an inner join, which drops cells, nor one that may repeat them. Not if the right side destroys a dimension
 * that needs its check.
 */
final class DropUnreadLookup implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Join join)
                || join.kind() != Join.Kind.LEFT
                || !join.rightColumns().isEmpty()) {
            return Option.none();
        }
        // Nodes that the left side reads too are still computed and checked.
        Set<Plan> staying = Identity.newSet();
        Plans.nodes(join.left()).forEach(staying::add);
        Plan result = join.left();
        for (Plan dropped : Plans.nodes(join.right()).filter(each -> !staying.contains(each))) {
            if (dropped instanceof Check check) {
                result = check.withInputs(List.of(result, check.violations()));
            } else if (dropped.constraint().isDefined()) {
                return Option.none();
            }
        }
        return Option.of(result);
    }
}
