package dev.orthant.algebra.plan;

import dev.orthant.algebra.value.Spelling;
import io.vavr.control.Option;
import org.immutables.value.Value;

/** Gives a column a declared order, or takes it away. It changes no cell, and is taken out before a plan runs. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Reorder extends Reshaping {
    public static Reorder of(Plan input, String column, Option<ColumnOrder> order) {
        return ImmutableReorder.create(input, column, order);
    }

    public abstract String column();

    public abstract Option<ColumnOrder> order();

    /** The same plan without nodes of this kind. */
    public static Plan removed(Plan plan) {
        return PlanFold.<Plan>bottomUp(
                        (node, inputs) -> node instanceof Reorder ? inputs.head() : node.withInputs(inputs))
                .of(plan);
    }

    @Override
    Heading headingOver(Heading input) {
        Attribute old = input.column(column());
        return input.map(each -> each.equals(old) ? old.withOrder(order()) : each);
    }

    @Override
    public String toString() {
        return "order " + Spelling.name(column());
    }
}
