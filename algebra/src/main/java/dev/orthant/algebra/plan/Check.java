package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import org.immutables.value.Value;

/** Its input, provided that a second cube, of the violations of some promise, has no cell. */
@Value.Immutable
public abstract non-sealed class Check extends Plan {
    public static Check of(Plan input, Plan violations, ViolationMessage message) {
        return ImmutableCheck.create(input, violations, message);
    }

    public abstract Plan input();

    public abstract Plan violations();

    /** What to say of the first violation in coordinate order. */
    public abstract ViolationMessage message();

    @Override
    @Value.Derived
    @Value.Auxiliary
    public Heading heading() {
        message().columns().forEach(violations().heading()::column);
        return input().heading();
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input(), violations());
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return Identity.sameElements(inputs, inputs())
                ? this
                : of(inputs.get(0), inputs.get(1), message()).withOrigin(origin());
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.check(this);
    }

    @Override
    public String toString() {
        return "check " + message().promise();
    }
}
