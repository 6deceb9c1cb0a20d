package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.RestrictDomain;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;

/**
 * The steps that drop cells. A restriction that must see a whole dimension, such as {@code date == max(date)}, filters
 * the distinct values of that dimension and joins the input with those that are left.
 */
final class FilterBinder {
    private FilterBinder() {}

    static BoundPlan restrict(BoundPlan input, Step.Restrict step) {
        WindowScope whole = new WindowScope(input, List.empty());
        step.condition().parts().forEach(FilterBinder::checkOneValue);
        TypedExpression condition = whole.condition(step.condition());
        String dimension = NameResolver.at(step.condition(), () -> restricted(input.heading(), whole.used()));
        if (whole.hidden.isEmpty()) {
            return new BoundPlan(Restrict.of(input.plan(), condition), pinned(input, condition));
        }
        BoundPlan domain = new BoundPlan(Merge.positions(input.plan(), List.of(dimension)), FanOutFacts.NONE);
        WindowScope scope = new WindowScope(domain, List.empty());
        TypedExpression onDomain = scope.condition(step.condition());
        Plan kept = Project.select(Filter.of(scope.hidden.over(domain.plan()), onDomain), List.empty());
        return within(
                input, kept, dimension, Conditions.pins(onDomain, dimension) || equalsAggregate(step.condition()));
    }

    private static void checkOneValue(UnresolvedExpression expression) {
        if (expression instanceof UnresolvedExpression.At
                || expression instanceof UnresolvedExpression.WindowCall
                || (expression instanceof UnresolvedExpression.Aggregation aggregation
                        && aggregation.per().isDefined())) {
            throw ErrorCode.INVALID_STEP.error(
                    "`restrict` sees the values of one dimension, and no cells.",
                    "To look at other cells, use `where`.");
        }
    }

    private static String restricted(Heading heading, List<String> used) {
        for (String member : used.filter(name -> !heading.isDimension(name))) {
            throw ErrorCode.INVALID_STEP.error(
                    "`restrict` keeps values of a dimension, but " + Spelling.quoted(member) + " is a member.",
                    "Use `where` to filter on it.");
        }
        if (used.size() != 1) {
            throw ErrorCode.INVALID_STEP.error(
                    "`restrict` names exactly one dimension, but this condition names "
                            + (used.isEmpty() ? "none" : Names.list(used)) + ".",
                    "Use `where`, or one `restrict` for each dimension.");
        }
        return used.head();
    }

    /** Whether the condition is like {@code date == max(date)}. */
    private static boolean equalsAggregate(UnresolvedExpression condition) {
        if (!(condition.bare() instanceof UnresolvedExpression.Apply apply)) {
            return false;
        }
        List<UnresolvedExpression> operands = apply.children().map(UnresolvedExpression::bare);
        return apply.function() == Scalar.AND
                ? operands.exists(FilterBinder::equalsAggregate)
                : apply.function() == Scalar.EQUAL
                        && operands.exists(UnresolvedExpression.Name.class::isInstance)
                        && operands.exists(UnresolvedExpression.Aggregation.class::isInstance);
    }

    static BoundPlan restrict(BoundPlan input, Step.RestrictToExtreme step) {
        Attribute dimension = restricted(input.heading(), step.dimension());
        TypedExpression value = dimension.reference();
        Plan domain = Merge.positions(input.plan(), List.of(dimension.name()));
        Plan values = Restrict.of(domain, Expressions.isNotNull(value));
        Plan kept = Tops.of(
                values, Binder.checkCount(step.count(), "restrict"), value, step.greatest(), List.empty(), false);
        return within(input, kept, dimension.name(), step.count() <= 1);
    }

    static BoundPlan restrict(BoundPlan input, Step.RestrictDomain step) {
        return input.withPlan(RestrictDomain.of(
                input.plan(), restricted(input.heading(), step.dimension()).name(), step.choice()));
    }

    private static Attribute restricted(Heading heading, UnresolvedExpression.Name name) {
        List<String> used = List.of(NameResolver.column(heading, name).name());
        return heading.dimension(NameResolver.at(name, () -> restricted(heading, used)));
    }

    private static BoundPlan within(BoundPlan input, Plan values, String dimension, boolean single) {
        Plan plan = Join.of(Join.Kind.INNER, input.plan(), values, List.of(Match.on(dimension)));
        return new BoundPlan(plan, single ? input.fanOut().withSingle(List.of(dimension)) : input.fanOut());
    }

    static BoundPlan where(BoundPlan input, Step.Where step) {
        WindowScope scope = new WindowScope(input);
        TypedExpression condition = scope.condition(step.condition());
        Plan kept = Filter.of(scope.hidden.over(input.plan()), condition);
        return new BoundPlan(Project.select(kept, input.heading().keptMembers()), pinned(input, condition));
    }

    private static FanOutFacts pinned(BoundPlan input, TypedExpression condition) {
        return input.fanOut()
                .withSingle(input.heading().dimensionNames().filter(name -> Conditions.pins(condition, name)));
    }

    static BoundPlan top(BoundPlan input, Step.Top step) {
        String spelling = Binder.spelling(step);
        CellScope scope = new CellScope(input.heading(), Spelling.quoted(spelling));
        QuotingHints.checkVary(scope, step.per().prepend(step.score()));
        TypedExpression score = scope.bind(step.score());
        List<TypedExpression> partition =
                input.heading().granularity().appendAll(scope.bind(step.per())).distinct();
        long count = Binder.checkCount(step.count(), spelling);
        Plan kept =
                Tops.of(scope.hidden.over(input.plan()), count, score, step.descending(), partition, step.withTies());
        return input.withPlan(Project.select(kept, input.heading().keptMembers()));
    }
}
