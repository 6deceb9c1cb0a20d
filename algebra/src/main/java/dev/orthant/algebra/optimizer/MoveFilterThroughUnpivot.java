package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.Unpivot;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * A term that reads only what an unpivot copies goes first. One that reads only the new dimension chooses the members to
 * unpivot, and the others are never read.
 *
 * <p>Not a term that may fail: a cell with nothing but nulls would meet it, and never did.
 */
final class MoveFilterThroughUnpivot implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection filter, RuleContext context) {
        if (!(filter.input() instanceof Unpivot unpivot)) {
            return Option.none();
        }
        Map<String, TypedExpression> copied = unpivot.definitions();
        List<TypedExpression> moved = filter.terms()
                .filter(term -> Expressions.columns(term).forAll(copied::containsKey)
                        && !context.errors().mayFail(term, unpivot.input()));
        return FilterRule.move(filter, moved, () -> unpivot.withInput(filter.over(unpivot.input(), moved)))
                .orElse(() -> withFewerSlices(filter, unpivot));
    }

    private static Option<Plan> withFewerSlices(Selection filter, Unpivot unpivot) {
        List<String> dimension = List.of(unpivot.dimension().name());
        List<Unpivot.Slice> kept = unpivot.slices();
        List<TypedExpression> decided = List.empty();
        for (TypedExpression term :
                filter.terms().filter(each -> Expressions.columns(each).equals(dimension))) {
            Function<Object, TypedExpression> outcome = outcome(term, unpivot);
            // An unpivot needs one slice. If none can pass, the term stays and drops the cells of the first.
            kept = kept.reject(slice -> ConstantFolding.neverHolds(outcome.apply(slice.label())))
                    .orElse(kept.take(1));
            if (kept.forAll(slice -> outcome.apply(slice.label()).equals(Expressions.TRUE))) {
                decided = decided.prepend(term);
            }
        }
        return kept.size() == unpivot.slices().size() && decided.isEmpty()
                ? Option.none()
                : Option.of(filter.over(unpivot.withSlices(kept), filter.terms().removeAll(decided)));
    }

    /** What is left of a term at each label. */
    private static Function<Object, TypedExpression> outcome(TypedExpression term, Unpivot unpivot) {
        Attribute dimension = unpivot.dimension();
        boolean negated = Expressions.isCall(term, Scalar.NOT);
        TypedExpression test = negated ? term.children().head() : term;
        // A comparison in the names' order is a list of them, which folding would read again for each label.
        if (Expressions.isCall(test, Scalar.IN) && test.children().head().equals(dimension.reference())) {
            List<TypedExpression> choices = test.children().tail();
            if (choices.forAll(choice -> choice instanceof Literal literal && literal.value() instanceof String)) {
                Set<TypedExpression> listed = choices.toJavaSet();
                return label -> Expressions.literal(listed.contains(Expressions.literal(label)) != negated);
            }
        }
        return label -> ConstantFolding.fold(
                new ColumnDefinitions(Map.of(dimension.name(), new Literal(label, dimension.type()))).substitute(term),
                unpivot.heading());
    }
}
