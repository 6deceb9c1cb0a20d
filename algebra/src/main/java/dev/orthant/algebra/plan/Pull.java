package dev.orthant.algebra.plan;

import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import org.immutables.value.Value;

/** Moves a member out of the elements, to become the last dimension. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Pull extends Reshaping {
    public static Pull of(Plan input, String member, String dimension) {
        return ImmutablePull.create(input, member, dimension);
    }

    public abstract String member();

    public abstract String dimension();

    @Override
    Heading headingOver(Heading input) {
        Attribute pulled = input.member(member());
        return new Heading(
                input.dimensions().append(pulled.withName(dimension())),
                input.members().remove(pulled));
    }

    @Override
    public List<String> sourceColumns() {
        return heading().names().replace(dimension(), member());
    }

    @Override
    public String toString() {
        return "pull " + Spelling.name(member()) + " as " + Spelling.name(dimension());
    }
}
