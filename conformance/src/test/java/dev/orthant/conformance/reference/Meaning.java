package dev.orthant.conformance.reference;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.ColumnOrder.Listed;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a term gives in each cell.
 *
 * @param coordinate its value, which for a bare dimension may be ALL
 */
record Meaning(Type type, Function<List<Object>, @Nullable Object> coordinate, Option<Listed> order) {
    Meaning(Type type, Function<List<Object>, @Nullable Object> coordinate) {
        this(type, coordinate, Option.none());
    }

    Meaning ordered(Option<Listed> declared) {
        return new Meaning(type, coordinate, declared);
    }

    Comparator<Object> comparator() {
        return Orders.of(order, type);
    }

    static Meaning constant(Type type, @Nullable Object value) {
        return new Meaning(type, cell -> value);
    }

    /** In an expression, ALL acts as null. */
    @Nullable
    Object in(List<Object> cell) {
        Object value = coordinate.apply(cell);
        return value == All.ALL ? null : value;
    }

    boolean holds(List<Object> cell) {
        return Objects.equals(in(cell), true);
    }

    /** Computed now, once for each of these cells, and never ALL. */
    Meaning stored(List<List<Object>> cells) {
        return of(type, cells.toMap(cell -> cell, this::in)).ordered(order);
    }

    static Meaning of(Type type, Map<List<Object>, Object> values) {
        return new Meaning(type, cell -> values.get(cell).get());
    }

    /** The value in a form that equals that of any value of the other type which {@code ==} finds equal. */
    static @Nullable Object comparable(@Nullable Object value, Type own, Type other) {
        Type common = Types.common(own, other).orElseThrow();
        return value instanceof Number && common.kind() == Type.Kind.DECIMAL
                ? Numbers.exact(value).stripTrailingZeros()
                : Casts.cast(value, common);
    }
}
