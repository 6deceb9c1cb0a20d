package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** Gives each cell new members, computed from that cell alone. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Project extends Unary {
    public static Project of(Plan input, List<NamedExpression> members) {
        return ImmutableProject.create(input, members);
    }

    /** The plan with one more member. */
    public static Plan adding(Plan plan, String name, TypedExpression expression) {
        return of(plan, plan.heading().keptMembers().append(new NamedExpression(name, expression)));
    }

    /** The plan with just these members. No node is added if it has them already. */
    public static Plan select(Plan plan, List<NamedExpression> members) {
        return members.equals(plan.heading().keptMembers()) ? plan : of(plan, members);
    }

    /** The plan with just the wanted dimensions and members, in order. A dimension that is dropped must never be ALL. */
    public static Plan arranged(Plan plan, Heading wanted, Origin origin) {
        Plan declared = plan.heading().dimensionNames().equals(wanted.dimensionNames())
                ? plan
                : Declare.of(plan, wanted.dimensionNames()).withOrigin(origin);
        return declared.heading().memberNames().equals(wanted.memberNames())
                ? declared
                : of(declared, wanted.keptMembers()).withOrigin(origin);
    }

    public abstract List<NamedExpression> members();

    @Override
    Heading headingOver(Heading input) {
        return input.withMembers(members().map(input::derive));
    }

    @Override
    public Cardinality cardinality() {
        return Cardinality.ONE_TO_ONE;
    }

    @Override
    public Map<String, TypedExpression> definitions() {
        Map<String, TypedExpression> definitions = new HashMap<>();
        heading().dimensions().forEach(dimension -> definitions.put(dimension.name(), dimension.coordinate()));
        members().forEach(member -> definitions.put(member.name(), member.expression()));
        return definitions;
    }

    @Override
    public Unary mapExpressions(UnaryOperator<TypedExpression> change) {
        return ImmutableProject.copyOf(this).withMembers(Identity.map(members(), member -> member.map(change)));
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        return InputColumns.of(input());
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
