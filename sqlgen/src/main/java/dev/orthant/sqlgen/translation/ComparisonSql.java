package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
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

/** The functions that compare their operands. */
record ComparisonSql(StatementContext context, ScalarSql scalars) {

    TypedSql call(TypedExpression.Call call) {
        Option<TypedExpression> range = PeriodRanges.of(call);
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
        List<Expr> compared = orders ? operands.map(context::ordered) : exprs;
        return TypedSql.condition(Exprs.apply(Operator.valueOf(function.name()), compared), nullable);
    }

    /** Casts decimals to one scale, where the database would otherwise cut the longer fraction to compare them. */
    static List<TypedSql> comparable(StatementContext context, List<TypedSql> operands) {
        if (context.has(Feature.DECIMALS_KEEP_SCALE) || !operands.exists(operand -> operand.is(Type.Kind.DECIMAL))) {
            return operands;
        }
        Type common = operands.map(TypedSql::type)
                .reduce((first, second) -> Types.common(first, second).orElseThrow());
        if (common.precision() < Type.MAX_PRECISION) {
            return operands;
        }
        return operands.map(
                each -> each.type().scale() == common.scale() ? each : each.with(context.cast(each.expr(), common)));
    }

    private TypedSql extreme(Construct function, List<TypedSql> operands) {
        Expr best = Exprs.folded(context.spelling(function), operands.map(context::ordered));
        Expr value = context.unordered(best, operands.head().type());
        TypedSql result = TypedSql.anyOf(value, operands, operands.exists(TypedSql::nullable));
        return context.has(Feature.STRICT_LEAST) ? result : result.nullWith(operands);
    }
}
