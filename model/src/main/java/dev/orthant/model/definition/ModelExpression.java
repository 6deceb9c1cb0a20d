package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import org.jspecify.annotations.Nullable;

/** An expression whose names are resolved. Two are equal wherever in a script they stand, so that they share their work. */
public final class ModelExpression {
    private final UnresolvedExpression placed;
    private final UnresolvedExpression unplaced;
    private final int hash;

    public ModelExpression(UnresolvedExpression placed) {
        this.placed = placed;
        unplaced = Syntax.unplaced(placed);
        hash = unplaced.hashCode();
    }

    public UnresolvedExpression get() {
        return placed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModelExpression that && hash == that.hash && unplaced.equals(that.unplaced);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
