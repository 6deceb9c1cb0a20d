package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.WrittenNumbers;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.EnumSet;
import java.util.Set;

/** Warns where an answer depends on what the marks among {@link WrittenNumbers} mean. */
record MarkWarnings(WrittenStep written, WarningList warnings) {
    /** A sum of these is the same whether an operand is null or zero. */
    private static final Set<Scalar> SCALING = EnumSet.of(Scalar.MULTIPLY, Scalar.NEGATE, Scalar.CAST);

    /** A mark for a missing number is a text, and so is not null. */
    void checkNullTests() {
        for (UnresolvedExpression call : written.calls) {
            List<UnresolvedExpression> tested =
                    call.bare() instanceof Aggregation count && count.function().counts()
                            ? count.arguments()
                            : call.bare() instanceof Apply test && test.function() == Scalar.IS_NULL
                                    ? test.children()
                                    : List.empty();
            for (UnresolvedExpression operand : tested) {
                if (operand.bare() instanceof Name name
                        && (name.kind() == Type.Kind.NULL || name.kind() == Type.Kind.TEXT)) {
                    name.findIn(written.input.names()).forEach(column -> notNull(written.input.column(column), call));
                }
            }
        }
    }

    private void notNull(Attribute column, UnresolvedExpression call) {
        WrittenNumbers.in(column.order())
                .filter(WrittenNumbers::hasNumbers)
                .flatMap(numbers -> numbers.missing().find(mark -> !mark.isBlank()))
                .forEach(mark -> warnings.add(
                        WarningCode.DOUBTFUL_VALUE,
                        call.location(),
                        column.name(),
                        Spelling.quoted(column.name()) + " is text, so its mark " + Spelling.literal(mark)
                                + " for a missing number is not null here.",
                        "To make it null, declare the column as a number. To keep it as a value, declare it as text."));
    }

    /** Whoever compares percentages with 10 hardly means 1000%. */
    void checkPercentages() {
        for (UnresolvedExpression call : written.calls) {
            if (call.bare() instanceof Apply test
                    && (test.function().isComparison() || test.function() == Scalar.BETWEEN)
                    && test.children().exists(MarkWarnings::isLarge)) {
                test.children()
                        .flatMap(operand -> operand.bare() instanceof Name name
                                ? name.findIn(written.input.names())
                                : Option.none())
                        .filter(column -> WrittenNumbers.in(
                                        written.input.column(column).order())
                                .exists(numbers -> numbers.unit().equals(WrittenNumbers.PERCENT)))
                        .forEach(column -> warnings.add(
                                WarningCode.DOUBTFUL_VALUE,
                                call.location(),
                                column,
                                Spelling.quoted(column)
                                        + " holds percentages, and 12% is read as 0.12, so this compares it with 200% or more.",
                                "For 10%, write 0.1."));
            }
        }
    }

    private static boolean isLarge(UnresolvedExpression operand) {
        return operand.bare() instanceof UnresolvedExpression.Constant constant
                && constant.value() instanceof Number number
                && Math.abs(number.doubleValue()) >= 2;
    }

    /** A dash is read as missing. Zero would give the same sum and the same greatest values, but not the same mean. */
    void checkDashes(Plan node) {
        boolean orders = node instanceof Top
                || (node instanceof Window window && window.function() != WindowFunction.RUNNING_AVG);
        if (orders || !(node instanceof Unary unary)) {
            return;
        }
        for (Attribute column : unary.input().heading().columns()) {
            for (WrittenNumbers numbers :
                    WrittenNumbers.in(column.order()).filter(each -> each.dash().isDefined())) {
                TypedExpression number = numbers.number(column.reference());
                unary.mapExpressions(expression -> {
                    if (matters(number, expression, false)) {
                        warnings.add(
                                WarningCode.DOUBTFUL_VALUE,
                                null,
                                column.name(),
                                numbers.dash().get(),
                                WrittenNumbers.DASH_REMEDY);
                    }
                    return expression;
                });
            }
        }
    }

    private static boolean matters(TypedExpression number, TypedExpression expression, boolean summed) {
        if (expression.equals(number)) {
            return !summed;
        } else if (expression instanceof TypedExpression.Aggregate aggregate) {
            boolean same = aggregate.function() == BuiltInAggregate.SUM
                    || aggregate.function() == BuiltInAggregate.MAX
                    || aggregate.function() == BuiltInAggregate.ARG_MAX;
            return aggregate.arguments().exists(argument -> matters(number, argument, same))
                    || matters(number, aggregate.filter(), false);
        }
        boolean settled = Expressions.isCall(expression, Scalar.COALESCE)
                || (Expressions.isCall(expression, Scalar.EQUAL)
                        && expression.children().exists(TypedExpression.Aggregate.class::isInstance));
        boolean scaled = summed && expression instanceof TypedExpression.Call call && SCALING.contains(call.function());
        return expression.children().exists(child -> matters(number, child, settled || scaled));
    }
}
