package dev.orthant.algebra.binding;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;

/** Makes a {@link Top} whose score and ties follow declared orders. */
final class Tops {
    private Tops() {}

    /** The arguments are those of {@link Top#of}. */
    static Plan of(
            Plan input,
            long count,
            TypedExpression score,
            boolean descending,
            List<TypedExpression> partition,
            boolean withTies) {
        Heading heading = input.heading();
        NumberReading numbers = new NumberReading(heading::orderOf);
        if (numbers.ordersByNumber(score)) {
            return of(input, count, numbers.key(score), descending, partition, withTies);
        }
        if (heading.orderOf(score).exists(ColumnOrder::isDeclared)) {
            HiddenColumns hidden = new HiddenColumns(heading);
            String column = hidden.column(HiddenColumns.hint(score), score);
            TypedExpression rank = hidden.add(
                    column,
                    column + "_rank",
                    Type.INTEGER,
                    (plan, name) -> Places.ranked(plan, column, descending, name));
            return Project.select(
                    of(hidden.over(input), count, rank, false, partition, withTies), heading.keptMembers());
        }
        if (withTies
                || heading.dimensions()
                        .forAll(dimension -> dimension.declaredOrder().isEmpty())) {
            return Top.of(input, count, score, descending, partition, withTies);
        }
        // A `Top` breaks ties by coordinates, so each place becomes a dimension just before its own.
        CellScope scope = new CellScope(heading, "`top`");
        List<String> keys = heading.dimensions()
                .flatMap(dimension -> scope.sortKeys(dimension.reference()))
                .map(key -> scope.hidden.column(HiddenColumns.hint(key), key));
        Plan placed = Declare.of(scope.hidden.over(input), keys);
        return Project.arranged(Top.of(placed, count, score, descending, partition, false), heading, Origin.UNKNOWN);
    }
}
