package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;

/** A key of a question, or of an aggregate over a measure. Each is equal only to itself. */
public final class ModelKey implements MeasureTerm {
    private final Name name;
    private final ModelExpression value;

    public ModelKey(Name name, UnresolvedExpression value) {
        this.name = name;
        this.value = new ModelExpression(value);
    }

    public Name name() {
        return name;
    }

    public ModelExpression value() {
        return value;
    }

    /** The name that a key without {@code as} has. */
    public static Name ownName(UnresolvedExpression written) {
        return Name.at(
                written.ownName()
                        .getOrElseThrow(() ->
                                written.error(ErrorCode.INVALID_STEP, "This key needs a name.", "Add `as` and one.")),
                written.location());
    }

    @Override
    public String text(List<String> children) {
        return Spelling.name(name.text());
    }
}
