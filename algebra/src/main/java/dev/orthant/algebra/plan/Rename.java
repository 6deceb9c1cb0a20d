package dev.orthant.algebra.plan;

import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** Renames columns, all at once. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Rename extends Reshaping {
    public static Rename of(Plan input, Map<String, String> names) {
        return ImmutableRename.create(input, names);
    }

    /** From the old name to the new. */
    public abstract Map<String, String> names();

    @Override
    Heading headingOver(Heading input) {
        UnaryOperator<Attribute> renamed = column -> column.withName(newName(column.name()));
        return new Heading(input.dimensions().map(renamed), input.members().map(renamed));
    }

    public String newName(String old) {
        return names().getOrElse(old, old);
    }

    @Override
    public List<String> sourceColumns() {
        return input().heading().names();
    }

    @Override
    public String toString() {
        return names().toList()
                .map(pair -> Spelling.name(pair._1()) + " as " + Spelling.name(pair._2()))
                .mkString("rename ", ", ", "");
    }
}
