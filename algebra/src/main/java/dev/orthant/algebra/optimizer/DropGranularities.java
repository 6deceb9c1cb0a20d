package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.function.Predicate;

/**
 * A granularity in which a filter's condition can never hold is not computed: after {@code by cube(a, b)},
 * {@code where a == 1} leaves (a, b) and (a), and {@code where a is all} leaves (b) and ().
 *
 * <p>Not one for which the condition depends on the cell, as {@code a == 1 or total > 9} does for all four.
 */
final class DropGranularities implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection filter, RuleContext context) {
        if (!(filter.input() instanceof Merge merge) || merge.granularities().size() == 1) {
            return Option.none();
        }
        TypedExpression condition = Expressions.and(filter.terms());
        Set<String> read = Expressions.columns(condition).toSet();
        // Thousands of granularities differ in only a few ways on the keys that the condition reads.
        HashMap<Set<String>, Boolean> verdicts = new HashMap<>();
        List<Set<String>> kept = merge.granularities()
                .filter(set ->
                        verdicts.computeIfAbsent(set.intersect(read), present -> mayHold(condition, merge, set)));
        if (kept.size() == merge.granularities().size()) {
            return Option.none();
        }
        // A merge needs one granularity. If none can pass, the filter drops the cells of the smallest.
        List<Set<String>> sets =
                kept.isEmpty() ? merge.granularities().minBy(set -> set.size()).toList() : kept;
        Predicate<NamedExpression> live = key -> sets.exists(set -> set.contains(key.name()));
        List<NamedExpression> keys = merge.keys().map(key -> live.test(key) ? key : key.map(Expressions::nullLike));
        boolean grandTotal = merge.grandTotal() && sets.exists(Set::isEmpty);
        Plan fewer = Merge.of(merge.input(), keys, sets, merge.members(), grandTotal);
        return Option.of(filter.withInput(fewer.withOrigin(merge.origin())));
    }

    private static boolean mayHold(TypedExpression condition, Merge merge, Set<String> granularity) {
        Heading heading = Merge.of(merge.input(), merge.keys(), List.of(granularity), List.empty(), false)
                .heading();
        List<Attribute> totals = heading.dimensions().filter(key -> key.totals() == Totals.ALWAYS);
        return !ColumnDefinitions.neverHoldsWith(condition, totals, All.ALL, heading);
    }
}
