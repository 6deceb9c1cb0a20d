package dev.orthant.examples;

import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.real;

import dev.orthant.algebra.AggregateFunction;
import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.model.AggregateKind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code centre_of_mass(position, mass)}: the mean position, weighted by mass. It is null where there is no mass. */
public final class CentreOfMass extends AggregateFunction<CentreOfMass.Body, Double> {
    private static final Column<BigDecimal> POSITION = decimal("position");
    private static final Column<BigDecimal> MASS = decimal("mass");

    /** Exact sums, so that neither the order of the points nor a removal leaves a rounding error. */
    public record Body(BigDecimal moment, BigDecimal mass) {}

    public CentreOfMass() {
        super(AggregateKind.ALGEBRAIC, real("centre_of_mass"), POSITION, MASS);
    }

    @Override
    protected Body start() {
        return new Body(BigDecimal.ZERO, BigDecimal.ZERO);
    }

    @Override
    protected Body add(Body body, Cell point) {
        return combine(body, pointMass(point.require(POSITION), point.require(MASS)));
    }

    @Override
    protected Body combine(Body body, Body other) {
        return new Body(body.moment().add(other.moment()), body.mass().add(other.mass()));
    }

    @Override
    protected @Nullable Double finish(Body body) {
        return body.mass().signum() == 0
                ? null
                : body.moment().divide(body.mass(), MathContext.DECIMAL128).doubleValue();
    }

    @Override
    protected Optional<Body> remove(Body body, Cell point) {
        return Optional.of(combine(
                body, pointMass(point.require(POSITION), point.require(MASS).negate())));
    }

    private static Body pointMass(BigDecimal position, BigDecimal mass) {
        return new Body(position.multiply(mass), mass);
    }
}
