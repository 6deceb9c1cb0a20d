package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Partitioned;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A part of an expression that reads no column is computed once, now; so is {@code d is all} where the heading decides it.
 * A filter that always holds, and a derive or rename that changes nothing, go away.
 *
 * <p>Not a constant that fails, such as {@code cast("x" as integer)}: no cell may ever need it. Not a Java function.
 */
final class FoldConstants implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Unary unary)) {
            return Option.none();
        }
        Plan input = unary.input();
        Heading heading = input.heading();
        if (node instanceof Selection filter) {
            List<TypedExpression> terms = ConstantFolding.fold(filter.terms(), heading);
            return Option.when(
                    terms.isEmpty() || !Identity.sameElements(terms, filter.terms()), () -> filter.over(input, terms));
        } else if (changesNothing(unary, heading)) {
            return Option.of(input);
        }
        Plan folded = unary.mapExpressions(expression -> ConstantFolding.fold(expression, heading));
        if (folded instanceof Partitioned ranking) {
            // A constant does not divide cells into partitions.
            folded = ranking.withPartition(
                    ranking.partition().filter(expression -> !(expression instanceof TypedExpression.Literal)));
        }
        return Option.when(!Identity.same(folded, node), folded);
    }

    private static boolean changesNothing(Unary node, Heading input) {
        return (node instanceof Project project && project.members().equals(input.keptMembers()))
                || (node instanceof Rename rename
                        && rename.names().forAll(pair -> pair._1().equals(pair._2())))
                || (node instanceof Declare && node.heading().equals(input));
    }
}
