package dev.orthant.algebra.plan;

import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import org.immutables.value.Value;

/** Appends a dimension's value to each element. ALL becomes null. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Push extends Reshaping {
    public static Push of(Plan input, String dimension, String member) {
        return ImmutablePush.create(input, dimension, member);
    }

    public abstract String dimension();

    public abstract String member();

    @Override
    Heading headingOver(Heading input) {
        return input.withMembers(input.members()
                .append(input.dimension(dimension()).withName(member()).withTotals(Totals.NEVER)));
    }

    @Override
    public List<String> sourceColumns() {
        return input().heading().names().append(dimension());
    }

    @Override
    public String toString() {
        return "push " + Spelling.name(dimension()) + " as " + Spelling.name(member());
    }
}
