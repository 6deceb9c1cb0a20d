package dev.orthant.io.write;

import dev.orthant.algebra.Listing;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.value.Values;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares positions on some dimensions, each in its declared order or else in the usual one. */
record CoordinateOrder(List<Comparator<@Nullable Object>> dimensions) implements Comparator<List<@Nullable Object>> {
    static CoordinateOrder of(Listing listing, List<String> names) {
        return new CoordinateOrder(names.stream().map(name -> of(listing, name)).toList());
    }

    static CoordinateOrder of(List<Plot.Axis> axes) {
        return new CoordinateOrder(axes.stream().map(Plot.Axis::order).toList());
    }

    static Comparator<@Nullable Object> of(Listing listing, String name) {
        return Internals.API
                .order(listing, name)
                .map(ColumnOrder.Listed::comparator)
                .getOrElse(() -> Values::compare);
    }

    @Override
    public int compare(List<@Nullable Object> first, List<@Nullable Object> second) {
        int level = shared(first, second);
        return level == first.size() ? 0 : dimensions.get(level).compare(first.get(level), second.get(level));
    }

    /** On how many coordinates, from the first, the two agree. */
    static int shared(List<@Nullable Object> first, List<@Nullable Object> second) {
        int level = 0;
        while (level < first.size() && Values.compare(first.get(level), second.get(level)) == 0) {
            level++;
        }
        return level;
    }
}
