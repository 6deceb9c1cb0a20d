package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.function.UnaryOperator;

/** Translates floor, ceil, round and bucket. A double is rounded as the decimal number that it prints as. */
record RoundingSql(StatementContext context, ScalarSql scalars) {
    /** Below this, a double holds every half, and divides by a power of ten to the nearest double. */
    private static final double EXACT_HALVES = 1e15;
    /** Ten to this power is the greatest that a double holds exactly. */
    private static final int MOST_PLACES = 22;

    private static final Type DIGITS = Type.decimal(Type.MAX_PRECISION, 18);

    TypedSql whole(Scalar function, TypedSql number, Type type) {
        if (type.equals(Type.DOUBLE)) {
            Construct construct = function == Scalar.FLOOR ? Construct.DOUBLE_FLOOR : Construct.DOUBLE_CEIL;
            return number.with(context.spell(construct, number.expr())).withBound(number.bound() + 1);
        }
        if (number.type().scale() == 0) {
            return retyped(number, type);
        }
        Expr rounded = scalars.spell(function, List.of(number.expr()));
        return new TypedSql(rounded, type, number.nullable(), number.bound() + 1, false);
    }

    private static TypedSql retyped(TypedSql number, Type type) {
        return new TypedSql(number.expr(), type, number.nullable(), number.bound(), number.wide());
    }

    TypedSql round(List<TypedSql> operands, Type type) {
        TypedSql number = operands.head();
        TypedSql digits = operands.last();
        for (Object known : digits.known()) {
            long places = (Long) known;
            return type.equals(Type.DOUBLE) ? roundDouble(number, places) : roundExact(number, places, type);
        }
        if (type.equals(Type.DOUBLE)) {
            Expr power = Exprs.call("POWER", context.real(10), context.cast(digits.abs(), Type.DOUBLE));
            Expr beforePoint = Exprs.apply(Operator.LESS, digits.expr(), Exprs.ZERO);
            Expr rounded = Exprs.choice(beforePoint, halfAway(number, power, true), halfAway(number, power, false));
            return context.guard(
                    roundedTo(number, rounded).withNullable(true),
                    () -> Exprs.apply(Operator.GREATER, digits.abs(), Exprs.number(MOST_PLACES)),
                    "doubles are rounded to at most " + MOST_PLACES + " places");
        }
        // Not every database rounds to a number of places that varies.
        int scale = number.type().scale();
        int fewest = -(int) Math.ceil(Math.log10(number.bound() + 1)) - 1;
        List<TypedSql> results = List.rangeClosed(fewest, scale).map(places -> roundExact(number, places, type));
        List<Expr> branches = List.empty();
        for (int places = fewest; places <= scale; places++) {
            Operator test = places == scale ? Operator.GREATER_OR_EQUAL : Operator.LESS_OR_EQUAL;
            Expr result = results.get(places - fewest).expr();
            branches = branches.append(Exprs.apply(test, digits.expr(), Exprs.number(places)));
            // DuckDB would give them all the least scale.
            branches = branches.append(type.scale() > 0 ? context.cast(result, type) : result);
        }
        return TypedSql.anyOf(Exprs.choice(branches), results, true).withWide(false);
    }

    private TypedSql roundExact(TypedSql number, long places, Type type) {
        if (places >= number.type().scale()) {
            return retyped(number, type);
        }
        double unit = Math.pow(10, -(double) places);
        if (unit > 2.1 * number.bound()) {
            return new TypedSql(
                    Exprs.apply(Operator.MULTIPLY, number.expr(), Exprs.ZERO), type, number.nullable(), 0, false);
        }
        double bound = Math.nextUp(number.bound() + unit);
        if (type.equals(Type.INTEGER) && !context.has(Feature.DECIMALS)) {
            return roundInteger(number, places);
        }
        context.requireDecimals();
        // The result may need one more digit before the point than the number has.
        Type roomy = Types.decimal(
                Types.wholeDigits(number.type()) + 1, number.type().scale());
        Expr operand = places < 0 ? context.cast(number.expr(), roomy) : number.expr();
        TypedSql rounded =
                new TypedSql(Exprs.call("ROUND", operand, Exprs.number(places)), type, number.nullable(), bound, false);
        return type.equals(Type.INTEGER)
                ? new CastSql(context).narrowed(rounded)
                : context.fitting(type.precision() < Type.MAX_PRECISION ? rounded.withinType() : rounded);
    }

    /** Where there are no decimals, and division of integers cuts toward zero. */
    private TypedSql roundInteger(TypedSql number, long places) {
        BigDecimal unit = BigDecimal.ONE.movePointRight((int) -places);
        Expr half = new Expr.RawSql(unit.divide(BigDecimal.valueOf(2)).toPlainString());
        Expr whole = new Expr.RawSql(unit.toPlainString());
        Expr rounded = Exprs.form("({0} + SIGN({0}) * {1}) / {2} * {2}", number.expr(), half, whole);
        return context.checked(number.with(rounded).withBound(Math.nextUp(number.bound() + unit.doubleValue())));
    }

    private TypedSql roundDouble(TypedSql number, long places) {
        int limited = (int) Math.max(-308, Math.min(308, places));
        Expr rounded = context.says(Construct.DOUBLE_ROUND)
                ? context.spell(Construct.DOUBLE_ROUND, number.expr(), Exprs.number(limited))
                : halfAway(number, context.real(Double.parseDouble("1e" + Math.abs(limited))), places < 0);
        return roundedTo(number, rounded);
    }

    /** Rounding at most doubles a number. */
    private static TypedSql roundedTo(TypedSql number, Expr rounded) {
        return number.with(rounded).withBound(Math.min(Double.MAX_VALUE, 2 * number.bound()));
    }

    /** Rounds half away from zero. A double prints as a half or more once it reaches the double nearest that half. */
    private Expr halfAway(TypedSql number, Expr power, boolean beforePoint) {
        Operator up = beforePoint ? Operator.DIVIDE : Operator.MULTIPLY;
        Operator down = beforePoint ? Operator.MULTIPLY : Operator.DIVIDE;
        Expr size = number.abs();
        Expr below = context.spell(Construct.DOUBLE_FLOOR, Exprs.apply(up, size, power));
        Expr half = Exprs.apply(down, Exprs.apply(Operator.ADD, below, context.real(0.5)), power);
        Expr steps = Exprs.apply(Operator.ADD, below, one(Exprs.atLeast(size, half)));
        Expr rounded =
                Exprs.apply(down, Exprs.apply(Operator.MULTIPLY, Exprs.call("SIGN", number.expr()), steps), power);
        Expr whole = Exprs.atLeast(size, Exprs.apply(down, context.real(EXACT_HALVES), power));
        return Exprs.choice(whole, number.expr(), rounded);
    }

    private static Expr one(Expr condition) {
        return Exprs.choice(condition, Exprs.ONE, Exprs.ZERO);
    }

    TypedSql bucket(List<TypedSql> operands, Type type) {
        TypedSql number = operands.head();
        TypedSql width = operands.last();

        for (Object known : width.known()) {
            BigDecimal size = Numbers.exact(known).abs().stripTrailingZeros();
            if (size.signum() == 0) {
                return TypedSql.constant(null, type);
            }
            size = size.setScale(Math.max(0, size.scale()));
            if (size.compareTo(BigDecimal.ONE) == 0 && number.is(Type.Kind.DECIMAL)) {
                Type whole = Types.decimal(Types.wholeDigits(number.type()) + 1, 0);
                return context.cast(whole(Scalar.FLOOR, number, whole), type);
            }
            if (size.precision() <= ScalarSql.DOUBLE_DIGITS && size.scale() <= MOST_PLACES) {
                TypedSql exact = size.scale() == 0
                        ? TypedSql.constant(size.longValueExact(), Type.INTEGER)
                        : TypedSql.constant(size, Types.of(size));
                return number.is(Type.Kind.DOUBLE)
                        ? bucketDouble(number, size, type)
                        : context.cast(bucketExact(number, exact), type);
            }
        }
        TypedSql size = ArithmeticSql.nonZero(digits(width));
        return context.cast(bucketExact(digits(number), size.with(size.abs())), type);
    }

    /** The number as an exact one. */
    private TypedSql digits(TypedSql number) {
        if (!number.is(Type.Kind.DOUBLE)) {
            return number;
        }
        return context.guard(
                context.cast(number, DIGITS),
                () -> Exprs.form("{0} <> 0 AND ABS({0}) < 0.01", number.expr()),
                "doubles in `bucket` have at most " + DIGITS.scale() + " places");
    }

    private TypedSql bucketExact(TypedSql number, TypedSql size) {
        Type type = Types.roomy(Types.common(number.type(), size.type()).orElseThrow());
        TypedSql rest = new ArithmeticSql(context, scalars).remainder(List.of(number, size), type);
        double bound = Math.nextUp(number.bound() + size.bound());
        boolean outgrows = context.has(Feature.NARROW_INTEGERS) && bound >= TypedSql.INT_BOUND;
        boolean narrow = !number.wide() && type.equals(Type.INTEGER) && outgrows;
        Expr result = Exprs.form(
                "{0} - {1} - CASE WHEN {1} < 0 THEN {2} ELSE 0 END",
                narrow ? context.cast(number.expr(), type) : number.expr(), rest.expr(), size.expr());
        boolean wide = number.wide() && type.equals(number.type());
        return context.checked(new TypedSql(result, type, rest.nullable(), bound, wide));
    }

    /** Finds the nearest multiple, and steps down if the double lies below it. */
    private TypedSql bucketDouble(TypedSql number, BigDecimal size, Type type) {
        double power = Double.parseDouble("1e" + size.scale());
        Expr units = context.real(size.unscaledValue().doubleValue());
        UnaryOperator<Expr> multiple = count -> {
            Expr scaled = Exprs.apply(Operator.MULTIPLY, count, units);
            return size.scale() == 0 ? scaled : Exprs.apply(Operator.DIVIDE, scaled, context.real(power));
        };
        Expr ratio = Exprs.apply(Operator.DIVIDE, number.expr(), context.real(size.doubleValue()));
        Expr nearest = context.spell(Construct.DOUBLE_FLOOR, Exprs.apply(Operator.ADD, ratio, context.real(0.5)));
        Expr above = Exprs.apply(Operator.LESS, number.expr(), multiple.apply(nearest));
        TypedSql result = number.with(multiple.apply(Exprs.apply(Operator.SUBTRACT, nearest, one(above))))
                .withBound(number.bound() + size.doubleValue());
        double limit = EXACT_HALVES / power;
        if (result.bound() >= limit) {
            String promise = "doubles in `bucket` have at most " + ScalarSql.DOUBLE_DIGITS + " digits";
            result = context.guard(
                    result.withBound(limit), () -> Exprs.atLeast(number.abs(), context.real(limit)), promise);
        }
        return type.equals(Type.INTEGER)
                ? new TypedSql(context.cast(result.expr(), type), type, result.nullable(), result.bound(), true)
                : context.cast(result, type);
    }
}
