package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The paper's projection: {@code merge d to all | destroy d} is a merge without the key {@code d}. The same goes for
 * any constant key, and with derives that do not read {@code d} in between.
 *
 * <p>Not for a key that could have two values, whose check must run.
 */
final class FuseDestroyIntoMerge implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, Context context) {
        if (!(node instanceof Destroy destroy) || !context.owns(destroy.input())) {
            return Option.none();
        }
        String name = destroy.dimension();
        List<Project> derives = List.empty();
        Plan below = destroy.input();
        while (below instanceof Project derive
                && context.owns(derive.input())
                && !derive.members()
                        .exists(member -> Formulas.columns(member.formula()).contains(name))) {
            derives = derives.prepend(derive);
            below = derive.input();
        }
        if (!(below instanceof Merge merge)
                || !isConstant(merge, name)
                || merge.members()
                        .exists(member -> Formulas.contains(
                                member.formula(),
                                part -> part instanceof Formula.ResultDimension key
                                        && key.name().equals(name)))) {
            return Option.none();
        }
        // A granularity of this key alone has no cell over nothing, and must not become a grand total.
        Plan narrower = Merge.of(
                        merge.input(),
                        merge.keys().filter(key -> !key.name().equals(name)),
                        merge.granularities().map(set -> set.remove(name)),
                        merge.members(),
                        Merges.hasGrandTotal(merge))
                .withOrigin(merge.origin());
        return Option.of(derives.foldLeft(narrower, (plan, derive) -> derive.withInput(plan)));
    }

    private static boolean isConstant(Merge merge, String key) {
        Formula formula =
                Definitions.ofKeys(merge, merge.granularities()).formulas().get(key);
        return formula instanceof Formula.Literal
                || (formula != null && merge.heading().dimension(key).totals() == Totals.ALWAYS);
    }
}
