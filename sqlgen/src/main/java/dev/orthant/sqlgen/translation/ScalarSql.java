package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.ScalarDefinition;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Translates expressions over the fields of one block. {@link Evaluation} defines what each must mean. */
record ScalarSql(StatementContext context, SelectBuilder block) {
    /** Some functions repeat their arguments, so nesting them multiplies the text. */
    private static final int LARGEST = 200_000;
    /** A double tells all decimals of so many digits apart. */
    static final int DOUBLE_DIGITS = 15;

    TypedSql translate(TypedExpression expression) {
        TypedExpression folded = ConstantSimplifier.fold(expression, block);
        TypedSql value = operand(folded);
        boolean mayBeNegativeZero = value.is(Type.Kind.DOUBLE) && folded instanceof TypedExpression.Call;
        return mayBeNegativeZero && !context.has(Feature.ONE_ZERO)
                ? value.with(Exprs.apply(Operator.ADD, value.expr(), context.real(0)))
                : value;
    }

    /** The expression as a column. A coordinate keeps its flag for ALL. */
    SqlColumn field(TypedExpression expression) {
        if (expression instanceof TypedExpression.Coordinate coordinate) {
            return block.field(coordinate.name());
        }
        return expression instanceof TypedExpression.Literal literal && literal.value() == All.ALL
                ? SqlColumn.all(expression.type())
                : SqlColumn.of(translate(expression));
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

    /** Translates an expression whose constants are folded already. */
    TypedSql operand(TypedExpression expression) {
        if (expression instanceof TypedExpression.Literal literal) {
            return literal(literal);
        } else if (expression instanceof TypedExpression.JavaCall call) {
            throw UnsupportedPushdown.javaFunction(call.function().name());
        } else if (expression instanceof TypedExpression.Aggregate aggregate) {
            boolean hasRows = !block.select().groupBy().isEmpty() && block.last() != SelectBuilder.Clause.GROUPING_SETS;
            return AggregateSql.ofGroup(this, aggregate, hasRows);
        } else if (expression instanceof TypedExpression.Call call) {
            return limited(call(call));
        }
        return block.value(Expressions.column(expression).get());
    }

    static TypedSql limited(TypedSql value) {
        if (value.expr().size() > LARGEST) {
            throw new UnsupportedPushdown(
                    "this expression would take more than " + Spelling.count(LARGEST) + " words of SQL");
        }
        return value;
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

    /** A function is listed here only if its SQL needs more than the template in its definition. */
    private TypedSql call(TypedExpression.Call call) {
        ArithmeticSql arithmetic = new ArithmeticSql(context, this);
        RoundingSql rounding = new RoundingSql(context, this);
        TextSql texts = new TextSql(context, this);
        CalendarSql calendar = new CalendarSql(context);
        Scalar function = call.function();
        List<TypedExpression> arguments = call.arguments();
        return switch (function) {
            case AND -> connective(call, Exprs::and);
            case OR -> connective(call, Exprs::or);
            case NOT -> connective(call, conditions -> Exprs.not(conditions.head()));
            case IS_NULL ->
                TypedSql.condition(Exprs.isNull(operand(arguments.head()).expr()), false);
            case IS_ALL ->
                TypedSql.condition(Exprs.equal(field(arguments.head()).flag(), Exprs.ONE), false);
            case COALESCE -> coalesce(operands(call));
            case CASE -> choice(call);
            case CAST -> context.cast(operand(arguments.head()), call.type());
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, IN, LEAST, GREATEST ->
                new ComparisonSql(context, this).call(call);
            case ADD, SUBTRACT, MULTIPLY, NEGATE -> context.checked(arithmetic.unchecked(call));
            case DIVIDE -> arithmetic.divide(arguments.head(), arguments.last());
            case REMAINDER -> arithmetic.remainder(operands(call), call.type());
            case ABS -> arithmetic.abs(operands(call));
            case EXP -> arithmetic.exp(operand(arguments.head()));
            case POWER -> arithmetic.power(operands(call));
            case FLOOR, CEIL -> rounding.whole(function, operand(arguments.head()), call.type());
            case ROUND -> rounding.round(operands(call), call.type());
            case BUCKET -> rounding.bucket(operands(call), call.type());
            case CONCAT -> texts.concat(operands(call));
            case LIKE -> texts.like(call);
            case UPPER -> texts.upper(operand(arguments.head()));
            case REPLACE -> texts.replace(call);
            case SUBSTRING -> texts.substring(call);
            case ADD_DAYS, ADD_MONTHS -> calendar.checkedMove(Construct.valueOf(function.name()), operands(call));
            case SPLIT_PART -> texts.splitPart(operands(call));
            case MONTH_NAME -> calendar.name(function, Construct.MONTH, operand(arguments.head()));
            case WEEKDAY_NAME -> calendar.name(function, Construct.WEEKDAY, operand(arguments.head()));
            case FISCAL_YEAR, FISCAL_QUARTER -> calendar.fiscal(function, operands(call));
            case DATE -> calendar.date(operands(call));
            case PARSE_DATE ->
                new DatePatternSql(context, operand(arguments.head())).parse(Expressions.text(arguments.last()));
            case IN_ZONE -> new ZoneSql(context, operand(arguments.head())).in(Expressions.text(arguments.last()));
            default -> fromDefinition(call, operands(call));
        };
    }

    List<TypedSql> operands(TypedExpression.Call call) {
        return call.arguments().map(this::operand);
    }

    /** The function's template, with what its definition knows of the result. */
    TypedSql fromDefinition(TypedExpression.Call call, List<TypedSql> operands) {
        ScalarDefinition definition = call.function().definition();
        boolean real = call.type().equals(Type.DOUBLE);
        double bound = definition.magnitude(operands.map(TypedSql::bound));
        Expr expr = spell(call.function(), operands.map(TypedSql::expr));
        boolean nullable = definition.mayGiveNull() || operands.exists(TypedSql::nullable);
        TypedSql result = new TypedSql(expr, call.type(), nullable, bound, real);
        TypedSql finite = context.finite(real ? result : result.withinType());
        Optional<Operator> domain = definition.requiredSign().map(test -> Operator.valueOf(test.name()));
        Optional<Expr> defined =
                domain.map(test -> Exprs.apply(test, operands.head().expr(), Exprs.ZERO));
        return defined.map(finite::onlyIf).orElse(finite);
    }

    /** The dialect's spelling if there is a construct with the function's name, and otherwise the standard one. */
    Expr spell(Scalar function, List<Expr> arguments) {
        Supplier<String> standard =
                () -> function.definition().sql().orElseThrow(() -> context.lacks("SQL for " + function.spelling()));
        return Exprs.form(
                StatementContext.construct(function).map(context::spelling).getOrElse(standard), arguments);
    }

    private TypedSql connective(TypedExpression.Call call, Function<List<Expr>, Expr> join) {
        List<TypedSql> operands = operands(call);
        return TypedSql.condition(join.apply(operands.map(TypedSql::expr)), operands.exists(TypedSql::nullable));
    }

    private static TypedSql coalesce(List<TypedSql> values) {
        return TypedSql.anyOf(
                Exprs.folded("COALESCE", values.map(TypedSql::expr)), values, values.forAll(TypedSql::nullable));
    }

    private TypedSql choice(TypedExpression.Call call) {
        if (isNullIf(call)) {
            List<TypedSql> pair = call.arguments().head().children().map(this::operand);
            Expr nullIf = Exprs.call("NULLIF", pair.map(TypedSql::expr));
            return pair.head().with(nullIf).withNullable(true);
        }
        List<TypedSql> parts = operands(call);
        List<TypedSql> results = parts.grouped(2).map(List::last).toList();
        List<TypedSql> written = parts.last().isNull() ? parts.init() : parts;
        // As a result of CASE, null needs no type.
        Expr choice = Exprs.choice(written.map(part -> part.isNull() ? Exprs.NULL : part.expr()));
        return results.forAll(TypedSql::isNull)
                ? results.head()
                : TypedSql.anyOf(choice, results, results.exists(TypedSql::nullable));
    }

    /** Whether the call is an expanded {@code nullif} of integers. As a CASE it would compute its operand twice. */
    private static boolean isNullIf(TypedExpression.Call call) {
        List<TypedExpression> parts = call.arguments();
        return parts.size() == 3
                && Expressions.isCall(parts.head(), Scalar.EQUAL)
                && parts.head().children().forAll(operand -> operand.type().equals(Type.INTEGER))
                && parts.get(1).equals(new TypedExpression.Literal(null, Type.INTEGER))
                && parts.last() instanceof TypedExpression.Call
                && parts.last().equals(parts.head().children().head());
    }
}
