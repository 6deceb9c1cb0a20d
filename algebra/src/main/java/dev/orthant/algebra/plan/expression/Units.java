package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;

/**
 * A decimal counted in units of its last place is a whole number, which a double holds exactly. One division then gives
 * the double nearest to a mean or a median, so that a true half cent is rounded as a half by every plan and engine.
 */
public final class Units {
    /** With more places, hardly any count of units is exact in a double. */
    private static final int MOST_PLACES = 15;

    private Units() {}

    /** How many units make one; 1 for a type that is best taken as it is. */
    public static double inOne(Type type) {
        return type.kind() == Type.Kind.DECIMAL && type.scale() <= MOST_PLACES
                ? BigDecimal.TEN.pow(type.scale()).doubleValue()
                : 1;
    }

    /** The number as a double that counts its units. */
    public static Formula of(Formula number) {
        Formula real = Signatures.cast(number, Type.DOUBLE);
        return inOne(number.type()) == 1
                ? real
                : Formulas.call(
                        Scalar.FLOOR, Formulas.call(Scalar.ADD, scaled(real, number.type()), Formulas.literal(0.5)));
    }

    /** The factor times the units in one. */
    public static Formula scaled(Formula factor, Type type) {
        return inOne(type) == 1 ? factor : Formulas.call(Scalar.MULTIPLY, factor, Formulas.literal(inOne(type)));
    }

    public static Formula mean(Formula sum, Formula count) {
        return Formulas.call(Scalar.DIVIDE, inOne(sum.type()) == 1 ? sum : of(sum), scaled(count, sum.type()));
    }
}
