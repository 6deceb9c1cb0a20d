package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Inner joins associate: where the second matches only on what the first brought, as in a snowflake, the two small
 * cubes are joined with each other first, and the large one once.
 *
 * <p>Not left joins: null matches null, so a cell without a partner in the first could find one in the second.
 */
final class RegroupJoins implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Join second)
                || !(second.left() instanceof Join first)
                || !context.owns(first)
                || first.kind() != Join.Kind.INNER
                || second.kind() != Join.Kind.INNER
                || second.on().isEmpty()
                || !second.isLookup()) {
            return Option.none();
        }
        List<String> brought = first.rightColumns().map(Attribute::name);
        if (!second.on().forAll(match -> brought.contains(match.column()) && second.agrees(match))
                || second.rightColumns()
                        .exists(column -> first.right().heading().has(column.name()))) {
            return Option.none();
        }
        Plan small = second.with(first.right(), second.right(), second.on());
        if (OrderJoins.GAIN * Math.max(context.cells(small), context.cells(first.right())) >= context.cells(first)) {
            return Option.none();
        }
        return Option.of(first.with(first.left(), small, first.on()));
    }
}
