package dev.orthant.algebra.optimizer;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A lookup neither repeats nor changes left cells, so a derive on them may wait until after it. It is then computed
 * only on the cells that are left, and may fuse with what follows.
 *
 * <p>Not if the join matches on what the derive computes, or may repeat a cell, or the derive calls Java.
 */
final class MoveDeriveAboveJoin implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Join join)
                || !(join.left() instanceof Project derive)
                || !context.owns(derive)
                || !JoinRules.isLookup(join)) {
            return Option.none();
        }
        Heading before = derive.input().heading();
        Heading right = join.right().heading();
        ColumnDefinitions definitions = ColumnDefinitions.of(derive);
        List<Match> on = join.on()
                .flatMap(match -> column(
                                requireNonNull(definitions.expressions().get(match.column())), before)
                        .map(name -> new Match(name, match.dimension())));
        if (on.size() < join.on().size()
                || right.memberNames().exists(before.names()::contains)
                || derive.members().exists(member -> Fallibility.isOpaque(member.expression()))) {
            return Option.none();
        }
        return Option.of(Project.of(
                        JoinRules.with(join, derive.input(), join.right(), on),
                        derive.members().appendAll(right.keptMembers()))
                .withOrigin(derive.origin()));
    }

    /** The column that matches just as the expression does. A dimension's copy has null where the dimension has ALL. */
    private static Option<String> column(TypedExpression expression, Heading input) {
        return Expressions.column(expression)
                .filter(name -> expression instanceof TypedExpression.Coordinate
                        || input.column(name).totals() == Totals.NEVER);
    }
}
