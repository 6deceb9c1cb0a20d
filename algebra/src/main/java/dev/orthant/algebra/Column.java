package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A handle for a dimension or a member: its name, and a type that the compiler and each step check. The name
 * matches exactly or, failing that, ignoring case if only one column fits. {@link Columns} makes these.
 *
 * <pre>{@code
 * Column<String> product = text("product");
 * Column<BigDecimal> amount = decimal("amount");
 *
 * Cube totals = sales.by(product).aggregate(sum(amount).as(amount)).run();
 * BigDecimal soap = totals.at("soap").require(amount);
 * }</pre>
 *
 * @param <T> the Java type of its values
 */
public non-sealed class Column<T> extends Expression<T> implements Member {
    private final UnresolvedExpression.Name name;
    private final @Nullable Type type;

    Column(UnresolvedExpression.Name name, @Nullable Type type) {
        super(name, List.of());
        this.name = name;
        this.type = type;
    }

    /** The same handle, for a subclass that says more about its column, as a model's measure does. */
    protected Column(Column<T> same) {
        this(same.name, same.type);
    }

    public String name() {
        return name.text();
    }

    /** Maps this dimension in a {@link Query#merge}, or gives its coordinate in {@link Expression#at}. */
    public Mapping to(Expression<?> target) {
        return new Mapping(name, target, null);
    }

    /** Maps it to one value, as in {@code total.at(model.to("Ford"))}. */
    public Mapping to(T value) {
        return to(operand(value));
    }

    public Mapping to(long value) {
        return to(constant(value));
    }

    public Mapping to(double value) {
        return to(constant(value));
    }

    /** Maps it to ALL, the total over this dimension. */
    public Mapping toAll() {
        return to(constant(All.ALL));
    }

    /** Maps this dimension through a Java function, which never sees null. It takes the name of the result's handle. */
    public <R> Mapping to(Column<R> result, Function<? super T, ? extends @Nullable R> function) {
        return to(map(result, function)).as(result);
    }

    /** Maps each value of this dimension to several. A cell counts once under each, or under null if there is none. */
    public <R> Mapping toMany(Column<R> result, Function<? super T, ? extends Iterable<? extends R>> function) {
        return to(mapToMany(result, function)).as(result);
    }

    @Override
    public Column<T> locatedAt(Location location) {
        return new Column<>(name.withLocation(location), type);
    }

    Column<T> of(UnresolvedExpression.Side side) {
        return new Column<>(name.withSide(side), type);
    }

    Column<T> withName(UnresolvedExpression.Name other) {
        return new Column<>(other, type);
    }

    UnresolvedExpression.Name asName() {
        return name;
    }

    Type.Kind kind() {
        return name.kind();
    }

    Optional<Type> type() {
        return Optional.ofNullable(type);
    }

    /** The type of a column that Java code fills, which must be known before any value is. */
    Type declaredType() {
        if (type == null) {
            throw ErrorCode.INVALID_TYPE.error(
                    "Java code gives the values of " + Spelling.quoted(name())
                            + ", so its handle must say their whole type, as text(name) or decimal(name, precision, scale) do.");
        }
        return type;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column<?> column && name.equals(column.name) && Objects.equals(type, column.type);
    }

    @Override
    public int hashCode() {
        return name.text().hashCode();
    }

    @Override
    public String toString() {
        return name.table().map(table -> table + ".").getOrElse("") + name();
    }
}
