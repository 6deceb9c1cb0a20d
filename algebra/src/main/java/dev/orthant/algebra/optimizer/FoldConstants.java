package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A part of a formula that reads no column is computed once, now; so is {@code d is all} where the heading decides it.
 * A filter that always holds, and a derive or rename that changes nothing, go away.
 *
 * <p>Not a constant that fails, such as {@code cast("x" as integer)}: no cell may ever need it. Not a Java function.
 */
final class FoldConstants implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, Context context) {
        if (!(node instanceof Unary unary)) {
            return Option.none();
        }
        Plan input = unary.input();
        Heading heading = input.heading();
        for (Selection filter : Selection.of(node)) {
            List<Formula> terms = Folding.fold(filter.terms(), heading);
            return terms.isEmpty() || !Graph.same(terms, filter.terms())
                    ? Option.of(filter.over(input, terms))
                    : Option.none();
        }
        Plan folded = node;
        if (node instanceof Project project) {
            if (project.members().equals(heading.keptMembers())) {
                return Option.of(input);
            }
            List<Binding> members = fold(project.members(), heading);
            folded = Graph.same(members, project.members()) ? node : Project.of(input, members);
        } else if (node instanceof Merge merge) {
            List<Binding> keys = fold(merge.keys(), heading);
            List<Binding> members = fold(merge.members(), heading);
            folded = Graph.same(keys, merge.keys()) && Graph.same(members, merge.members())
                    ? node
                    : Merge.of(input, keys, merge.granularities(), members, merge.grandTotal());
        } else if (node instanceof Top top) {
            List<Formula> partition = partition(top.partition(), heading);
            Formula score = Folding.fold(top.score(), heading);
            folded = partition.equals(top.partition()) && Graph.same(score, top.score())
                    ? node
                    : Top.of(input, top.count(), score, top.descending(), partition, top.withTies());
        } else if (node instanceof Window window) {
            List<Formula> partition = partition(window.partition(), heading);
            Formula argument = Folding.fold(window.argument(), heading);
            folded = partition.equals(window.partition()) && Graph.same(argument, window.argument())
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
        return Graph.same(folded, node) ? Option.none() : Option.of(folded.withOrigin(node.origin()));
    }

    private static List<Binding> fold(List<Binding> columns, Heading input) {
        return columns.map(column -> {
            Formula folded = Folding.fold(column.formula(), input);
            return Graph.same(folded, column.formula()) ? column : new Binding(column.name(), folded);
        });
    }

    /** A constant tells no cells apart. */
    private static List<Formula> partition(List<Formula> formulas, Heading input) {
        return Folding.fold(formulas, input).filter(formula -> !(formula instanceof Formula.Literal));
    }
}
