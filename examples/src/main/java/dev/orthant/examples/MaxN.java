package dev.orthant.examples;

import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.text;

import dev.orthant.algebra.AggregateFunction;
import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.model.AggregateKind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The N greatest values, as a text such as "115, 85". It is algebraic: a total needs only the N greatest of each part. */
public final class MaxN extends AggregateFunction<MaxN.Greatest, String> {
    private static final Column<BigDecimal> VALUE = decimal("value");

    /** The greatest values in descending order, and how many values there are in all. */
    public record Greatest(List<BigDecimal> values, long count) {}

    private final int size;

    /** Scripts call it {@code max_2}, {@code max_3} and so on. */
    public MaxN(int size) {
        super(AggregateKind.ALGEBRAIC, text("max_" + size), VALUE);
        if (size < 1) {
            throw new IllegalArgumentException("MaxN keeps at least one value, not " + size + ".");
        }
        this.size = size;
    }

    @Override
    protected Greatest start() {
        return new Greatest(List.of(), 0);
    }

    @Override
    protected Greatest add(Greatest handle, Cell arguments) {
        return combine(handle, new Greatest(List.of(arguments.require(VALUE)), 1));
    }

    @Override
    protected Greatest combine(Greatest handle, Greatest other) {
        List<BigDecimal> values = Stream.concat(handle.values().stream(), other.values().stream())
                .sorted(Comparator.reverseOrder())
                .limit(size)
                .toList();
        return new Greatest(values, handle.count() + other.count());
    }

    @Override
    protected String finish(Greatest handle) {
        return handle.values().stream().map(BigDecimal::toPlainString).collect(Collectors.joining(", "));
    }

    /** If one of the N greatest is removed, its replacement is not in the state, so the facts must be read again. */
    @Override
    protected Optional<Greatest> remove(Greatest handle, Cell arguments) {
        List<BigDecimal> values = new ArrayList<>(handle.values());
        boolean wasKept = values.remove(arguments.require(VALUE));
        return wasKept && handle.count() > size
                ? Optional.empty()
                : Optional.of(new Greatest(List.copyOf(values), handle.count() - 1));
    }
}
