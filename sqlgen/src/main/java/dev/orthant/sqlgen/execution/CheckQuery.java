package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Constraint;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.sqlgen.translation.StatementOutput;
import dev.orthant.sqlgen.tree.Statement;
import io.vavr.collection.List;

/**
 * A node's {@link Constraint}, which takes a statement of its own to check.
 *
 * @param node the node that promises it
 * @param evidence the cells that show whether it is broken
 */
public record CheckQuery(Plan node, String promise, StatementOutput evidence) {
    record Translated(CheckQuery query, Statement statement) {}

    /** The checks of a plan, in the order in which the memory engine meets them. */
    public static List<CheckQuery> of(Plan plan) {
        return Plans.nodes(plan)
                .flatMap(node -> node.constraint().map(constraint -> {
                    StatementOutput evidence =
                            StatementOutput.of(constraint.evidence()).first(constraint.allowed() + 1);
                    return new CheckQuery(node, constraint.promise(), evidence);
                }));
    }

    void judge(Table cells) {
        Constraint constraint = node.constraint().get();
        if (cells.cells() > constraint.allowed()) {
            throw constraint.error().apply(cells).at(node.origin().location());
        }
    }
}
