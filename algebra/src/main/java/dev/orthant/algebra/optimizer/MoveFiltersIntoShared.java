package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Partitioned;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/**
 * If every reader of a shared subquery filters it on one column, the subquery need only give the cells that pass one of
 * those filters. It is still computed once, and each reader still tests its own.
 *
 * <p>Not if some reader takes all the cells, or nearly all, as {@code restrict d to top n} and {@code at} do.
 */
final class MoveFiltersIntoShared implements Rewrite.Pass {
    private static final double MOST_KEPT = 0.75;

    @Override
    public List<Plan> apply(PlanGraph graph, RuleContext context) {
        return graph.rebuild((node, inputs) -> {
            Plan rebuilt = node.withInputs(inputs);
            return graph.isShared(node) ? Selection.where(rebuilt, common(node, context), node.origin()) : rebuilt;
        });
    }

    private static List<TypedExpression> common(Plan node, RuleContext context) {
        // Above anything else the new filter would stay where it is, and only add work.
        if (!(node instanceof Merge
                || node instanceof Join
                || node instanceof Project
                || node instanceof Partitioned)) {
            return List.empty();
        }
        UnaryOperator<String> original =
                name -> MoveFilterIntoJoin.copiedDimension(node, name).getOrElse(name);
        List<List<TypedExpression>> wanted =
                wanted(node, context).map(terms -> terms.map(term -> Expressions.rename(term, original)));
        return wanted.getOrElse(List.empty())
                .map(Expressions::columns)
                .distinct()
                .filter(columns -> !(node instanceof Merge) || columns.forAll(node.heading()::isDimension))
                .flatMap(columns -> either(wanted.map(
                        terms -> terms.filter(term -> Expressions.columns(term).equals(columns)))))
                .filter(term -> context.estimates().of(node).selectivity(term) <= MOST_KEPT);
    }

    /** For each reader, the terms that it filters by and that cannot fail. */
    static List<List<TypedExpression>> wanted(Plan node, RuleContext context) {
        List<Plan> readers =
                context.graph().isRoot(node) ? List.empty() : context.graph().readers(node);
        return readers.reverse()
                .map(reader -> reader instanceof Selection filter ? context.safeTerms(filter) : List.empty());
    }

    /** The {@code or} of the lists, each as the {@code and} of its terms; none if that always holds. */
    static Option<TypedExpression> either(List<List<TypedExpression>> alternatives) {
        List<List<TypedExpression>> united = DateRange.united(alternatives.distinct());
        if (united.isEmpty() || united.exists(List::isEmpty)) {
            return Option.none();
        }
        List<TypedExpression> conditions = united.map(Expressions::and).distinct();
        return Option.of(conditions.size() == 1 ? conditions.head() : Signatures.call(Scalar.OR, conditions));
    }
}
