package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Constant;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Set;

/** Explains two common mistakes in a script: a text without quotes, and a column in quotes, as in SQL. */
final class QuotingHints {
    private static final Set<Scalar> CONNECTIVES = Set.of(Scalar.AND, Scalar.OR, Scalar.NOT);
    private static final Set<Scalar> OTHER_TESTS = Set.of(Scalar.IN, Scalar.BETWEEN, Scalar.LIKE, Scalar.IS_NULL);

    private QuotingHints() {}

    /** Binds the operands. An unknown name beside a text may be a text that lacks its quotes, and gets a hint. */
    static List<TypedExpression> operands(Scope scope, Apply apply) {
        Scalar function = apply.function();
        boolean alike = isTest(function) || function == Scalar.COALESCE || function == Scalar.NULLIF;
        ArrayList<TypedExpression> bound = new ArrayList<>();
        for (UnresolvedExpression operand : apply.children()) {
            try {
                bound.add(scope.bind(operand));
            } catch (QueryException error) {
                if (alike
                        && !bound.isEmpty()
                        && bound.get(0).type().equals(Type.TEXT)
                        && operand.bare() instanceof UnresolvedExpression.Name name
                        && !name.isQualified()
                        && name.location() != null
                        && ErrorCode.UNKNOWN_COLUMN.matches(error)) {
                    throw ErrorCode.withHint(error, "A text goes in quotes: " + Spelling.literal(name.text()) + ".");
                }
                throw error;
            }
        }
        return List.ofAll(bound);
    }

    /** Refuses {@code "size" == "Large"}: a test of literals alone, whose subject is the name of a column. */
    static void checkCondition(Scope scope, UnresolvedExpression condition) {
        if (!(condition.bare() instanceof Apply apply)) {
            return;
        }
        if (CONNECTIVES.contains(apply.function())) {
            apply.children().forEach(part -> checkCondition(scope, part));
        } else if (isTest(apply.function()) && apply.children().forAll(QuotingHints::readsNothing)) {
            checkVary(scope, apply.children().head().parts());
        }
    }

    /** Refuses {@code count("size")} and the like, in places where a constant is of no use. */
    static void checkVary(Scope scope, List<UnresolvedExpression> expressions) {
        for (UnresolvedExpression expression : expressions) {
            if (expression.bare() instanceof Constant constant
                    && constant.value() instanceof String text
                    && scope.hasColumn(text)
                    && isLiteral(expression)) {
                throw expression.error(
                        ErrorCode.QUOTED_COLUMN,
                        "This is a text, the same in every cell, but a column has that name too.",
                        "For the column, write its name bare or in backticks: " + Spelling.quoted(text) + ".");
            }
        }
    }

    private static boolean isTest(Scalar function) {
        return function.isComparison() || OTHER_TESTS.contains(function);
    }

    private static boolean readsNothing(UnresolvedExpression expression) {
        return expression.bare() instanceof Apply apply
                ? apply.children().forAll(QuotingHints::readsNothing)
                : isLiteral(expression);
    }

    /** A value from Java or from a parameter is meant as a value, even if it names a column: {@code $x == "units"}. */
    private static boolean isLiteral(UnresolvedExpression expression) {
        return expression.bare() instanceof Constant constant && !constant.parameter() && expression.location() != null;
    }
}
