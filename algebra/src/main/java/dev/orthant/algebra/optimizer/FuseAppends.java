package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;

/** An append of appends is one append of all their parts. Raw facts get the same numbers either way. */
final class FuseAppends implements Rewrite.Rule {
    /** SQLite takes only so many parts in one union. */
    private static final int MOST_PARTS = 500;

    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Append outer)) {
            return Option.none();
        }
        Predicate<Append> fuses = inner -> inner.renumbers() == outer.renumbers() && context.owns(inner);
        List<Plan> parts = outer.parts()
                .flatMap(part -> part instanceof Append inner && fuses.test(inner) ? inner.parts() : List.of(part));
        return Option.when(
                parts.size() > outer.parts().size() && parts.size() <= MOST_PARTS, () -> outer.withInputs(parts));
    }
}
