package dev.orthant.model;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.model.Location;
import io.vavr.control.Option;

/**
 * Aggregates, other measures and the functions of {@link Measures}, combined by any expression.
 *
 * <pre>{@code
 * Measure<BigDecimal> revenue = Measure.of("revenue", sum(lines.column(amount))).withFormat("#,##0.00");
 * Measure<Number> growth = Measure.of("growth", revenue.dividedBy(earlier(revenue, 1, YEAR)).minus(1));
 * }</pre>
 *
 * @param <T> the Java type of its values
 */
public final class Measure<T> extends Definition<T> {
    private final Expression<T> definition;

    private Measure(Column<T> handle, Captions captions, Expression<T> definition) {
        super(handle, captions);
        this.definition = definition;
    }

    public static <T> Measure<T> of(String name, Expression<T> definition) {
        return new Measure<>(Handles.defined(Columns.column(name), Option.of(definition)), Captions.NONE, definition);
    }

    public Expression<T> definition() {
        return definition;
    }

    public Measure<T> withLabel(String label) {
        return with(handle, captions.withLabel(label));
    }

    public Measure<T> withDescription(String description) {
        return with(handle, captions.withDescription(description));
    }

    /** See {@link #format}. */
    public Measure<T> withFormat(String pattern) {
        return with(handle, captions.withFormat(pattern));
    }

    @Override
    public Measure<T> locatedAt(Location location) {
        return with(handle.locatedAt(location), captions);
    }

    private Measure<T> with(Column<T> name, Captions other) {
        return new Measure<>(name, other, definition);
    }

    Assignment assignment() {
        return new Assignment(Handles.name(this), Handles.syntax(definition));
    }
}
