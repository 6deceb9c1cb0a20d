package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.translation.StatementOutput;
import io.vavr.collection.List;

/**
 * A promise of the model that takes a statement of its own to check.
 *
 * @param node the node that promises it
 * @param evidence the cells that show whether it is broken
 */
public record CheckQuery(Plan node, String promise, StatementOutput evidence) {
    /** The promises of a plan, in the order in which the memory engine meets them. */
    public static List<CheckQuery> of(Plan plan) {
        return Plans.nodes(plan).flatMap(node -> {
            if (node instanceof Check check) {
                return List.of(
                        new CheckQuery(node, check.message().promise(), StatementOutput.first(check.violations(), 1)));
            } else if (node instanceof Destroy destroy && destroy.needsCheck()) {
                Plan domain = Merge.positions(destroy.input(), List.of(destroy.dimension()));
                return List.of(new CheckQuery(
                        node, "at most one " + Spelling.name(destroy.dimension()), StatementOutput.first(domain, 2)));
            }
            return List.empty();
        });
    }

    void judge(Table cells) {
        if (node instanceof Check check && cells.cells() > 0) {
            throw check.message()
                    .error(name -> cells.column(name).get(0))
                    .at(node.origin().location());
        } else if (node instanceof Destroy destroy && cells.cells() > 1) {
            Vector values = cells.column(destroy.dimension());
            throw destroy.error(values.get(0), values.get(1)).at(node.origin().location());
        }
    }
}
