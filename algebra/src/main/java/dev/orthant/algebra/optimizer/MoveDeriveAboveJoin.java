package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.expression.NamedExpression;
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
                || !join.isLookup()) {
            return Option.none();
        }
        Heading before = derive.input().heading();
        Heading right = join.right().heading();
        List<Match> on = join.on()
                .flatMap(match ->
                        derive.copiedColumn(0, match.column()).map(name -> new Match(name, match.dimension())));
        if (on.size() < join.on().size()
                || right.memberNames().exists(before::has)
                || derive.members().exists(member -> Fallibility.isOpaque(member.expression()))) {
            return Option.none();
        }
        Plan joined = join.with(derive.input(), join.right(), on);
        List<NamedExpression> members = derive.members().appendAll(right.keptMembers());
        return Option.of(Project.of(joined, members).withOrigin(derive.origin()));
    }
}
