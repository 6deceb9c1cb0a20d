package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;

/**
 * The typing rules of scalar functions. Operands come out with one kind, so an engine never converts by itself. Two
 * exceptions keep exact numbers exact: decimals keep their own scales in comparisons and arithmetic, and
 * {@code bucket} takes any two numbers.
 */
public final class Signatures {
    private Signatures() {}

    public static TypedExpression call(Scalar function, List<TypedExpression> arguments) {
        String name = function.spelling();
        Operands.count(name, arguments.size(), function.fewest, function.most);
        Operands operands = new Operands(name, arguments);
        return switch (function) {
            case AND, OR, NOT -> new Call(function, operands.each(Type.BOOLEAN), Type.BOOLEAN);
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
                new Call(function, operands.ofOneKind(), Type.BOOLEAN);
            case IN ->
                arguments.size() == 1 ? Expressions.FALSE : new Call(function, operands.ofOneKind(), Type.BOOLEAN);
            case BETWEEN -> between(operands.ofOneKind());
            case LIKE -> new Call(function, operands.each(Type.TEXT), Type.BOOLEAN);
            case IS_NULL, IS_ALL -> new Call(function, arguments, Type.BOOLEAN);
            case ADD, SUBTRACT, MULTIPLY, REMAINDER ->
                arithmetic(function, new Operands(name, operands.numbers()).ofOneKind());
            case DIVIDE, SQRT, LN, EXP, POWER ->
                new Call(function, new Operands(name, operands.numbers()).each(Type.DOUBLE), Type.DOUBLE);
            case NEGATE, ABS ->
                new Call(function, operands.numbers(), operands.number(0).type());
            case FLOOR, CEIL ->
                new Call(
                        function, operands.numbers(), rounded(operands.number(0).type(), 0));
            case ROUND ->
                round(
                        operands.number(0),
                        arguments.size() > 1 ? operands.get(1, Type.INTEGER) : Expressions.literal(0L));
            case BUCKET ->
                new Call(
                        function,
                        operands.numbers(),
                        Types.roomy(operands.number(1).type()));
            case LEAST, GREATEST, COALESCE -> widest(function, operands.ofOneType());
            case CASE -> choice(arguments);
            case NULLIF -> nullIf(arguments.head(), operands.ofOneKind());
            case CONCAT, LOWER, UPPER, TRIM, REPLACE -> new Call(function, operands.each(Type.TEXT), Type.TEXT);
            case LENGTH -> new Call(function, operands.each(Type.TEXT), Type.INTEGER);
            case SUBSTRING -> new Call(function, operands.are(Type.TEXT, Type.INTEGER, Type.INTEGER), Type.TEXT);
            case HOUR -> new Call(function, operands.each(Type.TIMESTAMP), Type.INTEGER);
            case YEAR, QUARTER, MONTH, DAY, WEEKDAY, ISO_YEAR, ISO_WEEK, DAYS_BETWEEN ->
                new Call(function, operands.each(Type.DATE), Type.INTEGER);
            case YEAR_START, QUARTER_START, MONTH_START, WEEK_START, ADD_DAYS, ADD_MONTHS ->
                new Call(function, operands.are(Type.DATE, Type.INTEGER), Type.DATE);
            case CAST -> throw new IllegalArgumentException("a cast needs its type");
        };
    }

    /** {@code cast(value as type)}. A literal is converted at once, if it fits. */
    public static TypedExpression cast(TypedExpression value, Type type) {
        if (value.type().equals(type)) {
            return value;
        }
        if (!Types.casts(value.type(), type) || type.kind() == Type.Kind.NULL) {
            throw new QueryException("There is no cast from " + value.type() + " to " + type + ".");
        }
        if (value.type().kind() == Type.Kind.NULL) {
            return new Literal(null, type);
        }
        if (value instanceof Literal literal && Types.widens(literal.type().kind(), type.kind())) {
            try {
                return new Literal(Casts.cast(literal.value(), type), type);
            } catch (DataException overflow) {
                // It is an error only in a cell that needs the value.
                return new Call(Scalar.CAST, List.of(value), type);
            }
        }
        return new Call(Scalar.CAST, List.of(value), type);
    }

    /** The value as one of this kind, which it has or widens to. {@code NULL} stands for any kind. */
    public static TypedExpression widen(TypedExpression value, Type.Kind kind, String what) {
        Type.Kind actual = value.type().kind();
        if (actual == kind || kind == Type.Kind.NULL) {
            return value;
        }
        if (!Types.widens(actual, kind)) {
            throw new QueryException(what + " must be " + kind + ", but " + Operands.describe(value) + ".");
        }
        return cast(value, Types.ofKind(kind));
    }

    public static TypedExpression call(JavaFunction function, List<TypedExpression> arguments) {
        return new TypedExpression.JavaCall(
                function, new Operands(function.name(), arguments).declared(function.parameters()));
    }

    private static TypedExpression between(List<TypedExpression> operands) {
        return Expressions.limited(Expressions.and(List.of(
                Expressions.call(Scalar.GREATER_OR_EQUAL, operands.get(0), operands.get(1)),
                Expressions.call(Scalar.LESS_OR_EQUAL, operands.get(0), operands.get(2)))));
    }

    private static TypedExpression nullIf(TypedExpression value, List<TypedExpression> compared) {
        return Expressions.limited(choice(List.of(call(Scalar.EQUAL, compared), Expressions.literal(null), value)));
    }

    private static TypedExpression arithmetic(Scalar function, List<TypedExpression> operands) {
        Type left = operands.get(0).type();
        Type right = operands.get(1).type();
        if (left.kind() != Type.Kind.DECIMAL) {
            return new Call(function, operands, left);
        }
        if (function != Scalar.MULTIPLY) {
            int whole = Math.max(Types.wholeDigits(left), Types.wholeDigits(right)) + 1;
            return new Call(function, operands, Types.decimal(whole, Math.max(left.scale(), right.scale())));
        }
        int scale = left.scale() + right.scale();
        if (scale > Type.MAX_PRECISION) {
            throw new QueryException("Decimal overflow: this product has " + scale
                    + " decimal places, and a decimal holds 38. Round a factor, or cast it to double.");
        }
        return new Call(function, operands, Types.decimal(Types.wholeDigits(left) + Types.wholeDigits(right), scale));
    }

    private static TypedExpression round(TypedExpression number, TypedExpression digits) {
        long places =
                digits instanceof Literal literal && literal.value() instanceof Long known ? known : Long.MAX_VALUE;
        return new Call(Scalar.ROUND, List.of(number, digits), rounded(number.type(), places));
    }

    private static Type rounded(Type type, long places) {
        return type.kind() == Type.Kind.DECIMAL
                ? Types.decimal(Types.wholeDigits(type) + 1, (int) Math.max(0, Math.min(type.scale(), places)))
                : type;
    }

    private static TypedExpression widest(Scalar function, List<TypedExpression> operands) {
        return operands.size() == 1
                ? operands.head()
                : new Call(function, operands, operands.head().type());
    }

    private static TypedExpression choice(List<TypedExpression> arguments) {
        List<TypedExpression> whole =
                arguments.size() % 2 == 0 ? arguments.append(Expressions.literal(null)) : arguments;
        List<List<TypedExpression>> branches = whole.init().grouped(2).toList();
        List<TypedExpression> conditions = new Operands("when", branches.map(List::head)).each(Type.BOOLEAN);
        List<TypedExpression> results =
                new Operands("case", branches.map(List::last).append(whole.last())).ofOneType();
        List<TypedExpression> typed = conditions.zip(results).flatMap(branch -> List.of(branch._1(), branch._2()));
        return new Call(
                Scalar.CASE, typed.append(results.last()), results.last().type());
    }
}
