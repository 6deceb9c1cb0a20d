package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** What the rules for merges share. */
final class MergeRules {
    private MergeRules() {}

    /** The merge's granularities, of other keys and members over another input. */
    static Plan with(
            Merge merge, Plan input, List<NamedExpression> keys, List<NamedExpression> members, Origin origin) {
        return Merge.of(input, keys, merge.granularities(), members, merge.grandTotal())
                .withOrigin(origin);
    }

    /** The aggregate that makes this one's result from its results on parts of the cells, if there is one. */
    static Option<BuiltInAggregate> combiner(TypedExpression.Aggregate aggregate) {
        return Classification.dependsOnGroup(aggregate)
                ? Option.none()
                : aggregate.function().combiner();
    }

    /** Whether the aggregate is distributive, and gives the same however often each value comes. */
    static boolean ignoresRepeats(TypedExpression.Aggregate aggregate) {
        return aggregate.function().ignoresCopies() && combiner(aggregate).isDefined();
    }

    static List<NamedExpression> named(List<NamedExpression> columns, List<TypedExpression> expressions) {
        return columns.zipWith(expressions, NamedExpression::with);
    }
}
