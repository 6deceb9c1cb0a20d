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
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Expressions over the fields of one block, as SQL. {@link Evaluation} defines what each must mean. */
final class ScalarSql {
    /** Some functions repeat their arguments, so nesting them multiplies the text. */
    private static final int LARGEST = 200_000;
    /** A double tells all decimals of so many digits apart. */
    static final int DOUBLE_DIGITS = 15;

    private static final Map<String, Construct> CONSTRUCTS =
            Arrays.stream(Construct.values()).collect(Collectors.toMap(Construct::name, construct -> construct));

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

    /** A function is listed here only if its SQL needs more than the template in its definition. */
    private TypedSql call(TypedExpression.Call call) {
        return switch (call.function()) {
            case AND -> connective(call, Exprs::and);
            case OR -> connective(call, Exprs::or);
            case NOT -> connective(call, conditions -> Exprs.not(conditions.head()));
            case IS_NULL ->
                connective(call, values -> Exprs.isNull(values.head())).withNullable(false);
            case IS_ALL ->
                TypedSql.condition(Exprs.equal(field(call.arguments().head()).flag(), Exprs.ONE), false);
            case COALESCE -> coalesce(operands(call));
            case CASE -> choice(call);
            case CAST -> new CastSql(context).cast(operand(call.arguments().head()), call.type());
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, IN, LEAST, GREATEST ->
                new ComparisonSql(this).call(call);
            case ADD, SUBTRACT, MULTIPLY, NEGATE -> new ArithmeticSql(this).checked(call);
            case DIVIDE ->
                new ArithmeticSql(this)
                        .divide(call.arguments().head(), call.arguments().last());
            case REMAINDER -> new ArithmeticSql(this).remainder(operands(call), call.type());
            case ABS -> new ArithmeticSql(this).abs(operands(call));
            case EXP -> new ArithmeticSql(this).exp(operand(call.arguments().head()));
            case POWER -> new ArithmeticSql(this).power(operands(call));
            case FLOOR, CEIL ->
                new RoundingSql(this).whole(call.function(), operands(call).head(), call.type());
            case ROUND -> new RoundingSql(this).round(operands(call), call.type());
            case BUCKET -> new RoundingSql(this).bucket(operands(call), call.type());
            case CONCAT -> new TextSql(this).concat(operands(call));
            case LIKE -> new TextSql(this).like(call);
            case UPPER -> new TextSql(this).upper(operand(call.arguments().head()));
            case REPLACE -> new TextSql(this).replace(call);
            case SUBSTRING -> new TextSql(this).substring(call);
            case ADD_DAYS, ADD_MONTHS ->
                new CalendarSql(context)
                        .checkedMove(Construct.valueOf(call.function().name()), operands(call));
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
        TypedSql result = new TypedSql(
                spell(call.function(), operands.map(TypedSql::expr)),
                call.type(),
                definition.mayGiveNull() || operands.exists(TypedSql::nullable),
                real ? bound : Math.min(bound, TypedSql.bound(call.type())),
                real);
        TypedSql finite = context.finite(result);
        return definition
                .domain()
                .map(test -> finite.onlyIf(Exprs.apply(
                        Operator.valueOf(test.name()), operands.head().expr(), Exprs.ZERO)))
                .orElse(finite);
    }

    /** The dialect's spelling if there is a construct with the function's name, and otherwise the standard one. */
    Expr spell(Scalar function, List<Expr> arguments) {
        Construct construct = CONSTRUCTS.get(function.name());
        String template = construct != null
                ? context.spelling(construct)
                : function.definition().sql().orElseThrow(() -> context.lacks("SQL for " + function.spelling()));
        return Exprs.form(template, arguments);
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
            return pair.head()
                    .with(Exprs.call("NULLIF", pair.map(TypedSql::expr)))
                    .withNullable(true);
        }
        List<TypedSql> parts = operands(call);
        List<TypedSql> results = parts.grouped(2).map(List::last).toList();
        List<TypedSql> written = parts.last().isNull() ? parts.init() : parts;
        return results.forAll(TypedSql::isNull)
                ? results.head()
                : TypedSql.anyOf(
                        Exprs.choice(written.map(TypedSql::untyped)), results, results.exists(TypedSql::nullable));
    }

    /** Whether the call is what {@code nullif} of integers was written out to, which would compute the first twice. */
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
