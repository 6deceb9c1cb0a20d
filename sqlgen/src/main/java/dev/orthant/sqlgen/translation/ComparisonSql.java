package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDate;

/** The functions that compare their operands. */
final class ComparisonSql {
    private static final int LAST_WHOLE_YEAR = 9998;

    private final ScalarSql scalars;
    private final StatementContext context;

    ComparisonSql(ScalarSql scalars) {
        this.scalars = scalars;
        this.context = scalars.context;
    }

    TypedSql call(TypedExpression.Call call) {
        Option<TypedExpression> range = yearAsRange(call);
        if (range.isDefined()) {
            return scalars.operand(range.get());
        }
        List<TypedSql> operands = comparable(context, scalars.operands(call));
        boolean nullable = operands.exists(TypedSql::nullable);
        List<Expr> exprs = operands.map(TypedSql::expr);
        Scalar function = call.function();
        if (function == Scalar.LEAST || function == Scalar.GREATEST) {
            return extreme(Construct.valueOf(function.name()), operands);
        } else if (function == Scalar.IN) {
            return TypedSql.condition(Exprs.in(exprs.head(), exprs.tail()), nullable);
        }
        boolean orders = function != Scalar.EQUAL && function != Scalar.NOT_EQUAL;
        return TypedSql.condition(
                Exprs.apply(Operator.valueOf(function.name()), orders ? operands.map(context::ordered) : exprs),
                nullable);
    }

    /** Decimals of one scale, where the database would cut the longer fraction to compare them. */
    static List<TypedSql> comparable(StatementContext context, List<TypedSql> operands) {
        if (context.has(Feature.DECIMALS_KEEP_SCALE) || !operands.exists(operand -> operand.is(Type.Kind.DECIMAL))) {
            return operands;
        }
        Type common = operands.map(TypedSql::type)
                .reduce((first, second) -> Types.common(first, second).orElseThrow());
        return operands.map(
                operand -> operand.type().scale() == common.scale() || common.precision() < Type.MAX_PRECISION
                        ? operand
                        : operand.with(context.cast(operand.expr(), common)));
    }

    private TypedSql extreme(Construct function, List<TypedSql> operands) {
        Expr best = Exprs.folded(context.spelling(function), operands.map(context::ordered));
        List<TypedSql> nullable = operands.filter(TypedSql::nullable);
        TypedSql result =
                TypedSql.anyOf(context.unordered(best, operands.head().type()), operands, !nullable.isEmpty());
        return nullable.isEmpty() || context.has(Feature.STRICT_LEAST)
                ? result
                : result.onlyIf(Exprs.and(nullable.map(operand -> Exprs.isNotNull(operand.expr()))));
    }

    /** {@code year(d) == 1995} as a range of dates, which an index or a block's bounds can answer. */
    private static Option<TypedExpression> yearAsRange(TypedExpression.Call call) {
        if (!call.function().isComparison()
                || !Expressions.isCall(call.arguments().head(), Scalar.YEAR)
                || !(call.arguments().last() instanceof TypedExpression.Literal literal)
                || !(literal.value() instanceof Long year)
                || year < 1
                || year > LAST_WHOLE_YEAR) {
            return Option.none();
        }
        TypedExpression day = call.arguments().head().children().head();
        boolean ofTimestamp = Expressions.isCall(day, Scalar.CAST)
                && day.children().head().type().equals(Type.TIMESTAMP);
        TypedExpression time = ofTimestamp ? day.children().head() : day;
        if (Expressions.column(time).isEmpty()) {
            return Option.none();
        }
        TypedExpression first = Expressions.literal(LocalDate.of(year.intValue(), 1, 1));
        TypedExpression next = Expressions.literal(LocalDate.of(year.intValue() + 1, 1, 1));
        return Option.of(
                switch (call.function()) {
                    case EQUAL ->
                        Expressions.and(List.of(
                                Expressions.call(Scalar.GREATER_OR_EQUAL, time, first),
                                Expressions.call(Scalar.LESS, time, next)));
                    case LESS -> Expressions.call(Scalar.LESS, time, first);
                    case LESS_OR_EQUAL -> Expressions.call(Scalar.LESS, time, next);
                    case GREATER -> Expressions.call(Scalar.GREATER_OR_EQUAL, time, next);
                    case GREATER_OR_EQUAL -> Expressions.call(Scalar.GREATER_OR_EQUAL, time, first);
                    default -> null;
                });
    }
}
