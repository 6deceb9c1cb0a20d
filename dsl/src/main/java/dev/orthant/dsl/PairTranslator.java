package dev.orthant.dsl;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.JoinClause;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.syntax.OrthantParser.CompareTestContext;
import dev.orthant.dsl.syntax.OrthantParser.ComparisonContext;
import dev.orthant.dsl.syntax.OrthantParser.ConjunctionContext;
import dev.orthant.dsl.syntax.OrthantParser.NamePrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.PairContext;
import dev.orthant.dsl.syntax.OrthantParser.PairsContext;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Translates the pairs after {@code on}, of a join or of a link. */
record PairTranslator(TranslationContext context) {
    JoinClause[] read(@Nullable PairsContext pairs) {
        return pairs == null
                ? new JoinClause[0]
                : pairs.pair().stream().map(this::pair).toArray(JoinClause[]::new);
    }

    private JoinClause pair(PairContext pair) {
        ParserRuleContext core = ExpressionTranslator.core(pair.expression());
        JoinClause.Pair clause;
        if (core instanceof NamePrimaryContext name) {
            clause = Joins.pair(context.column(name.name()), context.column(name.name()));
        } else if (core instanceof ComparisonContext comparison
                && comparison.test().size() == 1
                && comparison.test(0) instanceof CompareTestContext test
                && !test.operator.getText().equals("!=")) {
            Expression<?> left = new ExpressionTranslator(context).on("left").read(comparison.sum());
            Expression<?> right = new ExpressionTranslator(context).on("right").read(test.sum());
            clause = test.operator.getText().equals("==")
                    ? Joins.pair(left, right)
                    : Joins.nearest(ComparisonTranslator.compare(left, test, right));
        } else if (core instanceof ConjunctionContext) {
            throw context.error(core, ErrorCode.INVALID_JOIN, "Write `,` between the pairs after `on`, not `and`.");
        } else {
            throw context.error(
                    core,
                    ErrorCode.INVALID_JOIN,
                    "After `on` comes a name that both cubes have, or `a == b` with `a` from the left cube and"
                            + " `b` from the right.",
                    "Put any other condition in a `where`.");
        }
        return pair.name() == null ? clause : clause.as(context.column(pair.name()));
    }
}
