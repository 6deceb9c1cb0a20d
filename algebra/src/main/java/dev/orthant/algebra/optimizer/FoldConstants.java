package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.NamedExpression;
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
        for (Selection filter : Selection.of(node)) {
            List<TypedExpression> terms = ConstantFolding.fold(filter.terms(), heading);
            return terms.isEmpty() || !Identity.sameElements(terms, filter.terms())
                    ? Option.of(filter.over(input, terms))
                    : Option.none();
        }
        Plan folded = node;
        if (node instanceof Project project) {
            if (project.members().equals(heading.keptMembers())) {
                return Option.of(input);
            }
            List<NamedExpression> members = fold(project.members(), heading);
            folded = Identity.sameElements(members, project.members()) ? node : Project.of(input, members);
        } else if (node instanceof Merge merge) {
            List<NamedExpression> keys = fold(merge.keys(), heading);
            List<NamedExpression> members = fold(merge.members(), heading);
            folded = Identity.sameElements(keys, merge.keys()) && Identity.sameElements(members, merge.members())
                    ? node
                    : Merge.of(input, keys, merge.granularities(), members, merge.grandTotal());
        } else if (node instanceof Top top) {
            List<TypedExpression> partition = partition(top.partition(), heading);
            TypedExpression score = ConstantFolding.fold(top.score(), heading);
            folded = partition.equals(top.partition()) && Identity.same(score, top.score())
                    ? node
                    : Top.of(input, top.count(), score, top.descending(), partition, top.withTies());
        } else if (node instanceof Window window) {
            List<TypedExpression> partition = partition(window.partition(), heading);
            TypedExpression argument = ConstantFolding.fold(window.argument(), heading);
            folded = partition.equals(window.partition()) && Identity.same(argument, window.argument())
                    ? node
                    : Window.of(
                            input,
                            window.member(),
                            window.function(),
                            argument,
                            window.count(),
                            window.descending(),
                            window.along(),
                            partition);
        } else if ((node instanceof Rename rename
                        && rename.names().forAll(pair -> pair._1().equals(pair._2())))
                || (node instanceof Declare && node.heading().equals(heading))) {
            return Option.of(input);
        }
        return Identity.same(folded, node) ? Option.none() : Option.of(folded.withOrigin(node.origin()));
    }

    private static List<NamedExpression> fold(List<NamedExpression> columns, Heading input) {
        return columns.map(column -> {
            TypedExpression folded = ConstantFolding.fold(column.expression(), input);
            return Identity.same(folded, column.expression()) ? column : new NamedExpression(column.name(), folded);
        });
    }

    /** A constant tells no cells apart. */
    private static List<TypedExpression> partition(List<TypedExpression> expressions, Heading input) {
        return ConstantFolding.fold(expressions, input)
                .filter(expression -> !(expression instanceof TypedExpression.Literal));
    }
}
