package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.NamedExpression;
import io.vavr.collection.List;
import org.immutables.value.Value;

/** Gives each cell new members, computed from that cell alone. */
@Value.Immutable
public abstract non-sealed class Project extends Unary {
    public static Project of(Plan input, List<NamedExpression> members) {
        return ImmutableProject.create(input, members);
    }

    @Override
    public abstract Plan input();

    public abstract List<NamedExpression> members();

    @Override
    @Value.Derived
    @Value.Auxiliary
    public Heading heading() {
        Heading input = input().heading();
        return input.withMembers(members().map(input::derive));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.project(this);
    }

    @Override
    public String toString() {
        return members().mkString("select {", ", ", "}");
    }
}
