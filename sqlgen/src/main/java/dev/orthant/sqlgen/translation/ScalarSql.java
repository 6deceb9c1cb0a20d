package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import java.math.BigDecimal;

/** Expressions over the fields of one block, as SQL. {@link Evaluation} defines what each must mean. */
final class ScalarSql {
    /** Some functions repeat their arguments, so nesting them multiplies the text. */
    private static final int LARGEST = 200_000;
    /** A double tells all decimals of so many digits apart. */
    static final int DOUBLE_DIGITS = 15;

    final StatementContext context;
    private final SelectBuilder block;

    ScalarSql(StatementContext context, SelectBuilder block) {
        this.context = context;
        this.block = block;
    }

    TypedSql term(TypedExpression expression) {
        TypedExpression folded = ConstantSimplifier.fold(expression, block);
        TypedSql term = operand(folded);
        boolean mayBeNegativeZero = term.is(Type.Kind.DOUBLE) && folded instanceof TypedExpression.Call;
        return mayBeNegativeZero && !context.has(Feature.ONE_ZERO)
                ? term.with(Exprs.apply(Operator.ADD, term.expr(), context.real(0)))
                : term;
    }

    /** As a dimension: a coordinate keeps its ALL. */
    SqlColumn field(TypedExpression expression) {
        if (expression instanceof TypedExpression.Coordinate coordinate) {
            return block.field(coordinate.name());
        }
        return expression instanceof TypedExpression.Literal literal && literal.value() == All.ALL
                ? SqlColumn.all(expression.type())
                : SqlColumn.of(term(expression));
    }

    /** What to partition by, so that the cells of a partition agree on these expressions. */
    List<Expr> partition(List<TypedExpression> expressions) {
        return expressions
                .flatMap(expression -> Expressions.isCall(expression, Scalar.IS_ALL)
                        ? List.of(field(expression.children().head()).flag())
                        : field(expression).keys())
                .filter(expr -> !Exprs.isConstant(expr))
                .distinct();
    }

    /** An expression that is folded already. */
    TypedSql operand(TypedExpression expression) {
        if (expression instanceof TypedExpression.Literal literal) {
            return literal(literal);
        } else if (expression instanceof TypedExpression.JavaCall call) {
            throw new UnsupportedPushdown("SQL cannot call the Java function "
                    + Spelling.quoted(call.function().name()));
        } else if (expression instanceof TypedExpression.Aggregate aggregate) {
            return AggregateSql.ofGroup(
                    this,
                    aggregate,
                    !block.select().groupBy().isEmpty() && block.last() != SelectBuilder.Clause.GROUPING_SETS);
        } else if (expression instanceof TypedExpression.Call call) {
            return limited(call(call));
        }
        return block.field(Expressions.column(expression).get()).value();
    }

    static TypedSql limited(TypedSql term) {
        if (term.expr().size() > LARGEST) {
            throw new UnsupportedPushdown(
                    "this expression would take more than " + Spelling.count(LARGEST) + " words of SQL");
        }
        return term;
    }

    private TypedSql literal(TypedExpression.Literal literal) {
        if (literal.value() instanceof String text && !context.dialect.holds(text)) {
            throw new UnsupportedPushdown(
                    context.dialect.name() + " cannot hold the text " + ExpressionText.brief(literal));
        }
        if (literal.value() instanceof BigDecimal number
                && number.stripTrailingZeros().precision() > DOUBLE_DIGITS) {
            context.requireDecimals();
        }
        return TypedSql.constant(literal.value(), literal.type());
    }

    private TypedSql call(TypedExpression.Call call) {
        return switch (call.function()) {
            case AND, OR, NOT, IS_NULL, IS_ALL, CASE, COALESCE -> logic(call);
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, IN, LEAST, GREATEST ->
                new ComparisonSql(this).call(call);
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, NEGATE, ABS, SQRT, LN, EXP, POWER ->
                new ArithmeticSql(this).call(call);
            case FLOOR, CEIL, ROUND, BUCKET -> new RoundingSql(this).call(call);
            case CAST -> new CastSql(context).cast(operand(call.arguments().head()), call.type());
            case LIKE, CONCAT, LOWER, UPPER, TRIM, LENGTH, REPLACE, SUBSTRING -> new TextSql(this).call(call);
            default -> new CalendarSql(context).call(call, operands(call));
        };
    }

    List<TypedSql> operands(TypedExpression.Call call) {
        return call.arguments().map(this::operand);
    }

    private TypedSql logic(TypedExpression.Call call) {
        if (call.function() == Scalar.IS_ALL) {
            return TypedSql.condition(Exprs.equal(field(call.arguments().head()).flag(), Exprs.ONE), false);
        }
        if (isNullIf(call)) {
            List<TypedSql> pair = call.arguments().head().children().map(this::operand);
            return pair.head()
                    .with(Exprs.call("NULLIF", pair.map(TypedSql::expr)))
                    .withNullable(true);
        }
        List<TypedSql> terms = operands(call);
        List<Expr> exprs = terms.map(TypedSql::expr);
        boolean nullable = terms.exists(TypedSql::nullable);
        return switch (call.function()) {
            case AND -> TypedSql.condition(Exprs.and(exprs), nullable);
            case OR -> TypedSql.condition(Exprs.or(exprs), nullable);
            case NOT -> TypedSql.condition(Exprs.not(exprs.head()), nullable);
            case IS_NULL -> TypedSql.condition(Exprs.isNull(exprs.head()), false);
            case COALESCE -> TypedSql.anyOf(Exprs.folded("COALESCE", exprs), terms, terms.forAll(TypedSql::nullable));
            default -> {
                List<TypedSql> results = terms.grouped(2).map(List::last).toList();
                List<TypedSql> written = terms.last().isNull() ? terms.init() : terms;
                yield results.forAll(TypedSql::isNull)
                        ? results.head()
                        : TypedSql.anyOf(
                                Exprs.choice(written.map(TypedSql::untyped)),
                                results,
                                results.exists(TypedSql::nullable));
            }
        };
    }

    /** Whether the call is what {@code nullif} of integers was written out to, which would compute the first twice. */
    private static boolean isNullIf(TypedExpression.Call call) {
        List<TypedExpression> parts = call.arguments();
        return call.function() == Scalar.CASE
                && parts.size() == 3
                && Expressions.isCall(parts.head(), Scalar.EQUAL)
                && parts.head().children().forAll(operand -> operand.type().equals(Type.INTEGER))
                && parts.get(1).equals(new TypedExpression.Literal(null, Type.INTEGER))
                && parts.last() instanceof TypedExpression.Call
                && parts.last().equals(parts.head().children().head());
    }
}
