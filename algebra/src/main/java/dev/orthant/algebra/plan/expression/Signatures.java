package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Formula.Call;
import dev.orthant.algebra.plan.expression.Formula.Literal;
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

    public static Formula call(Scalar function, List<Formula> arguments) {
        String name = function.spelling();
        Operands.count(name, arguments.size(), function.fewest, function.most);
        Operands operands = new Operands(name, arguments);
        return switch (function) {
            case AND, OR, NOT -> new Call(function, operands.each(Type.BOOLEAN), Type.BOOLEAN);
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
                new Call(function, operands.ofOneKind(), Type.BOOLEAN);
            case IN -> arguments.size() == 1 ? Formulas.FALSE : new Call(function, operands.ofOneKind(), Type.BOOLEAN);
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
                round(operands.number(0), arguments.size() > 1 ? operands.get(1, Type.INTEGER) : Formulas.literal(0L));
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
    public static Formula cast(Formula value, Type type) {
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
                // It is a fault only in a cell that needs the value.
                return new Call(Scalar.CAST, List.of(value), type);
            }
        }
        return new Call(Scalar.CAST, List.of(value), type);
    }

    /** The value as one of this kind, which it has or widens to. {@code NULL} stands for any kind. */
    public static Formula widen(Formula value, Type.Kind kind, String what) {
        Type.Kind actual = value.type().kind();
        if (actual == kind || kind == Type.Kind.NULL) {
            return value;
        }
        if (!Types.widens(actual, kind)) {
            throw new QueryException(what + " must be " + kind + ", but " + Operands.describe(value) + ".");
        }
        return cast(value, Types.ofKind(kind));
    }

    public static Formula call(JavaFunction function, List<Formula> arguments) {
        return new Formula.JavaCall(function, new Operands(function.name(), arguments).declared(function.parameters()));
    }

    private static Formula between(List<Formula> operands) {
        return Formulas.limited(Formulas.and(List.of(
                Formulas.call(Scalar.GREATER_OR_EQUAL, operands.get(0), operands.get(1)),
                Formulas.call(Scalar.LESS_OR_EQUAL, operands.get(0), operands.get(2)))));
    }

    private static Formula nullIf(Formula value, List<Formula> compared) {
        return Formulas.limited(choice(List.of(call(Scalar.EQUAL, compared), Formulas.literal(null), value)));
    }

    private static Formula arithmetic(Scalar function, List<Formula> operands) {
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

    private static Formula round(Formula number, Formula digits) {
        long places =
                digits instanceof Literal literal && literal.value() instanceof Long known ? known : Long.MAX_VALUE;
        return new Call(Scalar.ROUND, List.of(number, digits), rounded(number.type(), places));
    }

    private static Type rounded(Type type, long places) {
        return type.kind() == Type.Kind.DECIMAL
                ? Types.decimal(Types.wholeDigits(type) + 1, (int) Math.max(0, Math.min(type.scale(), places)))
                : type;
    }

    private static Formula widest(Scalar function, List<Formula> operands) {
        return operands.size() == 1
                ? operands.head()
                : new Call(function, operands, operands.head().type());
    }

    private static Formula choice(List<Formula> arguments) {
        List<Formula> whole = arguments.size() % 2 == 0 ? arguments.append(Formulas.literal(null)) : arguments;
        List<List<Formula>> branches = whole.init().grouped(2).toList();
        List<Formula> conditions = new Operands("when", branches.map(List::head)).each(Type.BOOLEAN);
        List<Formula> results = new Operands("case", branches.map(List::last).append(whole.last())).ofOneType();
        List<Formula> typed = conditions.zip(results).flatMap(branch -> List.of(branch._1(), branch._2()));
        return new Call(
                Scalar.CASE, typed.append(results.last()), results.last().type());
    }
}
