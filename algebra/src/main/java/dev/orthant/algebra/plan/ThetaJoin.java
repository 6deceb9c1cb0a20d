package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * A join on something other than equality. Each left cell finds its partners by itself and keeps its columns. Which they
 * are depends on the right cube as a whole, so no filter may go into that side.
 */
public abstract sealed class ThetaJoin extends Plan permits NearestJoin, AncestorJoin {
    public abstract Plan left();

    public abstract Plan right();

    /** The left columns that decide a cell's partners. */
    public abstract List<String> matched();

    /** Whether no left cell is in the result twice. */
    public abstract boolean isLookup();

    /** The columns that the result has beside the left ones. */
    public abstract List<Attribute> rightColumns();

    abstract InputColumns rightRequired(Predicate<String> wanted);

    @Override
    public final List<Plan> inputs() {
        return List.of(left(), right());
    }

    @Override
    public final List<InputColumns> requiredColumns(Predicate<String> wanted) {
        return List.of(
                InputColumns.of(left())
                        .reading(left().heading().names().filter(wanted))
                        .reading(matched()),
                rightRequired(wanted));
    }

    @Override
    public final boolean isCellwise(int input) {
        return input == 0;
    }

    @Override
    public final Option<String> copiedColumn(int input, String column) {
        return Option.when(input == 0 && left().heading().has(column), column);
    }
}
