package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;

/**
 * A decimal counted in units of its last place is a whole number, which a double holds exactly. One division then gives
 * the double nearest to a mean or a median, so that a true half cent is rounded as a half by every plan and engine.
 */
public final class DecimalUnits {
    /** With more places, hardly any count of units is exact in a double. */
    private static final int MOST_PLACES = 15;

    private DecimalUnits() {}

    /** How many units make one; 1 for a type that is best taken as it is. */
    public static double inOne(Type type) {
        return type.kind() == Type.Kind.DECIMAL && type.scale() <= MOST_PLACES
                ? BigDecimal.TEN.pow(type.scale()).doubleValue()
                : 1;
    }

    /** The number as a double that counts its units. */
    public static TypedExpression of(TypedExpression number) {
        TypedExpression real = Signatures.cast(number, Type.DOUBLE);
        return inOne(number.type()) == 1
                ? real
                : Expressions.call(
                        Scalar.FLOOR,
                        Expressions.call(Scalar.ADD, scaled(real, number.type()), Expressions.literal(0.5)));
    }

    /** The factor times the units in one. */
    private static TypedExpression scaled(TypedExpression factor, Type type) {
        return inOne(type) == 1 ? factor : Expressions.call(Scalar.MULTIPLY, factor, Expressions.literal(inOne(type)));
    }

    /** The mean of values of this type. Their sum is exact, or a double that counts their units. */
    static TypedExpression mean(TypedExpression sum, TypedExpression count, Type type) {
        return Expressions.call(Scalar.DIVIDE, inOne(sum.type()) == 1 ? sum : of(sum), scaled(count, type));
    }
}
