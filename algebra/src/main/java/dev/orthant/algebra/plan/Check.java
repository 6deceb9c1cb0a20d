package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import org.immutables.value.Value;

/** Its input, provided that a second cube, of the violations of some promise, has no cell. */
@Value.Immutable
public abstract non-sealed class Check extends Plan {
    public static Check of(Plan input, Plan violations, Complaint complaint) {
        return ImmutableCheck.create(input, violations, complaint);
    }

    public abstract Plan input();

    public abstract Plan violations();

    /** What to say of the first violation in coordinate order. */
    public abstract Complaint complaint();

    @Override
    @Value.Derived
    @Value.Auxiliary
    public Heading heading() {
        complaint().columns().forEach(violations().heading()::column);
        return input().heading();
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input(), violations());
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return of(inputs.get(0), inputs.get(1), complaint()).withOrigin(origin());
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.check(this);
    }

    @Override
    public String toString() {
        return "check " + complaint().promise();
    }
}
