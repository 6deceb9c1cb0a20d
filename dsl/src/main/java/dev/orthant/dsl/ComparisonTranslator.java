package dev.orthant.dsl;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.syntax.OrthantParser.BetweenTestContext;
import dev.orthant.dsl.syntax.OrthantParser.CompareTestContext;
import dev.orthant.dsl.syntax.OrthantParser.ComparisonContext;
import dev.orthant.dsl.syntax.OrthantParser.InTestContext;
import dev.orthant.dsl.syntax.OrthantParser.IsTestContext;
import dev.orthant.dsl.syntax.OrthantParser.LikeTestContext;
import dev.orthant.dsl.syntax.OrthantParser.TestContext;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Translates comparisons, and the tests {@code in}, {@code between}, {@code like} and {@code is}. */
record ComparisonTranslator(ExpressionTranslator expressions) {
    Expression<?> read(ComparisonContext comparison) {
        Expression<?> result = expressions.read(comparison.sum());
        boolean ordered = false;
        for (TestContext test : comparison.test()) {
            String operator = test.getStart().getText();
            boolean orders = operator.startsWith("<") || operator.startsWith(">");
            if (ordered && orders) {
                String hint = "Write `a < x and x < b`, or `x between a and b`.";
                throw expressions.context().error(test.getStart(), ErrorCode.SYNTAX, "Comparisons do not chain.", hint);
            }
            ordered = orders;
            result = test(result, test)
                    .locatedAt(expressions.context().text().at(comparison.getStart(), test.getStop()));
        }
        return result;
    }

    private Expression<?> test(Expression<?> value, TestContext test) {
        if (test instanceof InTestContext in) {
            if (in.list().row() != null && in.list().row().entry().isEmpty()) {
                throw expressions.context().error(in.list(), ErrorCode.SYNTAX, "`in` needs at least one value.");
            }
            List<Expression<?>> candidates = expressions.list(in.list());
            // Like any other list, an empty one must be seen to drop the totals, so its test still reads the value.
            return unless(
                    in.not, candidates.isEmpty() ? value.ne(value).and(Functions.value(false)) : value.in(candidates));
        } else if (test instanceof BetweenTestContext between) {
            return unless(
                    between.not, value.between(expressions.read(between.sum(0)), expressions.read(between.sum(1))));
        } else if (test instanceof LikeTestContext like) {
            return unless(like.not, value.like(expressions.<String>read(like.sum())));
        } else if (test instanceof IsTestContext is) {
            return unless(is.not, is.what.getText().equals("all") ? value.isAll() : value.isNull());
        }
        CompareTestContext compare = (CompareTestContext) test;
        return compare(value, compare, expressions.read(compare.sum()));
    }

    static Expression<Boolean> compare(Expression<?> value, CompareTestContext compare, Expression<?> other) {
        return switch (compare.operator.getText()) {
            case "==" -> value.eq(other);
            case "!=" -> value.ne(other);
            case "<" -> value.lt(other);
            case "<=" -> value.le(other);
            case ">" -> value.gt(other);
            default -> value.ge(other);
        };
    }

    private static Expression<?> unless(@Nullable Token not, Expression<Boolean> condition) {
        return not == null ? condition : condition.not();
    }
}
