package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * The paper's projection: {@code merge d to all | destroy d} is a merge without the key {@code d}. The same goes for
 * any constant key, and with derives that do not read {@code d} in between.
 *
 * <p>Not for a key that could have two values, whose check must run.
 */
final class FuseDestroyIntoMerge implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Destroy destroy) || !context.owns(destroy.input())) {
            return Option.none();
        }
        String name = destroy.dimension();
        List<Project> derives = List.empty();
        Plan below = destroy.input();
        while (below instanceof Project derive
                && context.owns(derive.input())
                && !reads(derive.members(), part -> Expressions.column(part).contains(name))) {
            derives = derives.prepend(derive);
            below = derive.input();
        }
        if (!(below instanceof Merge merge)
                || !isConstant(merge, name)
                || reads(
                        merge.members(),
                        part -> part instanceof TypedExpression.ResultDimension key
                                && key.name().equals(name))) {
            return Option.none();
        }
        // A granularity of this key alone has no cell over nothing, and must not become a grand total.
        List<NamedExpression> keys = merge.keys().filter(key -> !key.name().equals(name));
        List<Set<String>> sets = merge.granularities().map(set -> set.remove(name));
        Plan narrower = Merge.of(merge.input(), keys, sets, merge.members(), merge.hasGrandTotal())
                .withOrigin(merge.origin());
        return Option.of(derives.foldLeft(narrower, (plan, derive) -> derive.withInput(plan)));
    }

    private static boolean reads(List<NamedExpression> members, Predicate<TypedExpression> test) {
        return members.exists(member -> Expressions.contains(member.expression(), test));
    }

    private static boolean isConstant(Merge merge, String key) {
        TypedExpression expression = ColumnDefinitions.ofKeys(merge, merge.granularities())
                .expressions()
                .get(key);
        return expression instanceof TypedExpression.Literal
                || (expression != null && merge.heading().dimension(key).totals() == Totals.ALWAYS);
    }
}
