package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.binding.syntax.Terms;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.RestrictDomain;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;

/**
 * The steps that drop cells. A restriction that needs more than one value at a time is a join with the part of the
 * domain that it keeps, and the domain is the merge of everything else to nothing.
 */
final class Filtering {
    private Filtering() {}

    static Stage restrict(Stage input, Step.Restrict step) {
        WindowScope whole = new WindowScope(input, List.empty());
        Terms.parts(step.condition()).forEach(Filtering::checkOneValue);
        Formula condition = whole.condition(step.condition());
        String dimension = Naming.at(step.condition(), () -> restricted(input.heading(), whole.used()));
        if (whole.draft.isEmpty()) {
            return new Stage(Restrict.of(input.plan(), dimension, condition), pinned(input, condition));
        }
        Stage domain = new Stage(Merge.positions(input.plan(), List.of(dimension)), Guards.NONE);
        WindowScope scope = new WindowScope(domain, List.empty());
        Formula onDomain = scope.condition(step.condition());
        Plan kept = Draft.select(Filter.of(scope.draft.over(domain.plan()), onDomain), List.empty());
        return within(
                input, kept, dimension, Conditions.pins(onDomain, dimension) || equalsAggregate(step.condition()));
    }

    private static void checkOneValue(Term term) {
        if (term instanceof Term.At
                || term instanceof Term.WindowCall
                || (term instanceof Term.Aggregation aggregation
                        && aggregation.per().isDefined())) {
            throw new QueryException(
                    "`restrict` sees the values of one dimension, and no cells. To look at other cells, use `where`.");
        }
    }

    private static String restricted(Heading heading, List<String> used) {
        for (String member : used.filter(name -> !heading.isDimension(name))) {
            throw new QueryException("`restrict` keeps values of a dimension, but " + Spelling.quoted(member)
                    + " is a member. Use `where` to filter on it.");
        }
        if (used.size() != 1) {
            throw new QueryException("`restrict` names exactly one dimension, but this condition names "
                    + (used.isEmpty() ? "none" : Names.list(used))
                    + ". Use `where`, or one `restrict` for each dimension.");
        }
        return used.head();
    }

    /** Whether the condition is like {@code date == max(date)}. */
    private static boolean equalsAggregate(Term condition) {
        return condition.bare() instanceof Term.Apply apply
                && ((apply.function() == Scalar.AND && apply.children().exists(Filtering::equalsAggregate))
                        || (apply.function() == Scalar.EQUAL
                                && apply.children().exists(operand -> operand.bare() instanceof Term.Name)
                                && apply.children().exists(operand -> operand.bare() instanceof Term.Aggregation)));
    }

    static Stage restrict(Stage input, Step.RestrictToExtreme step) {
        Attribute dimension = restricted(input.heading(), step.dimension());
        Formula value = dimension.reference();
        Plan values = Restrict.of(
                Merge.positions(input.plan(), List.of(dimension.name())), dimension.name(), Formulas.isNotNull(value));
        Plan kept = Top.of(values, Naming.count(step.count(), "restrict"), value, step.greatest(), List.empty(), false);
        return within(input, kept, dimension.name(), step.count() <= 1);
    }

    static Stage restrict(Stage input, Step.RestrictDomain step) {
        return input.withPlan(RestrictDomain.of(
                input.plan(), restricted(input.heading(), step.dimension()).name(), step.choice()));
    }

    private static Attribute restricted(Heading heading, Term.Name name) {
        List<String> used = List.of(Naming.column(heading, name).name());
        return heading.dimension(Naming.at(name, () -> restricted(heading, used)));
    }

    private static Stage within(Stage input, Plan values, String dimension, boolean single) {
        Plan plan = Join.of(Join.Kind.INNER, input.plan(), values, List.of(Match.on(dimension)));
        return new Stage(plan, single ? input.guards().withSingle(List.of(dimension)) : input.guards());
    }

    static Stage where(Stage input, Step.Where step) {
        WindowScope scope = new WindowScope(input);
        Formula condition = scope.condition(step.condition());
        Plan kept = Filter.of(scope.draft.over(input.plan()), condition);
        return new Stage(Draft.select(kept, input.heading().keptMembers()), pinned(input, condition));
    }

    private static Guards pinned(Stage input, Formula condition) {
        return input.guards()
                .withSingle(input.heading().dimensionNames().filter(name -> Conditions.pins(condition, name)));
    }

    static Stage top(Stage input, Step.Top step) {
        String spelling = Steps.spelling(step);
        CellScope scope = new CellScope(input.heading(), Spelling.quoted(spelling));
        Quotes.checkVary(scope, step.per().prepend(step.score()));
        Formula score = scope.bind(step.score());
        List<Formula> partition =
                input.heading().granularity().appendAll(scope.bind(step.per())).distinct();
        Plan kept = Top.of(
                scope.draft.over(input.plan()),
                Naming.count(step.count(), spelling),
                score,
                step.descending(),
                partition,
                step.withTies());
        return input.withPlan(Draft.select(kept, input.heading().keptMembers()));
    }
}
