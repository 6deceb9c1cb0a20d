package dev.orthant.algebra.plan;

import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.function.Predicate;
import org.immutables.value.Value;

/**
 * Repeats each left cell along a new last dimension: once for its own value in a column, and once for each value above
 * that one. ALL counts as null, above which there is nothing.
 */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class AncestorJoin extends ThetaJoin {
    public static AncestorJoin of(Plan left, Plan links, String column, Attribute dimension) {
        return ImmutableAncestorJoin.create(left, links, column, dimension);
    }

    // These two are declared again, since the generated constructor would take inherited ones in no fixed order.
    @Override
    public abstract Plan left();

    /** The links: a cube whose two dimensions are a child and a parent, which differ and are neither null nor ALL. */
    @Override
    public abstract Plan right();

    public abstract String column();

    /** It has the type of the column and of the links. */
    public abstract Attribute dimension();

    @Override
    Heading deriveHeading() {
        Heading cells = left().heading();
        cells.check(dimension().withName(column()).reference());
        right().heading()
                .dimensions()
                .forEach(end -> cells.check(end.withName(column()).reference()));
        return cells.withDimensions(cells.dimensions().append(dimension()));
    }

    @Override
    public List<String> matched() {
        return List.of(column());
    }

    @Override
    public boolean isLookup() {
        return false;
    }

    @Override
    public List<Attribute> rightColumns() {
        return List.of(dimension());
    }

    @Override
    InputColumns rightRequired(Predicate<String> wanted) {
        return InputColumns.of(right()).reading(right().heading().dimensionNames());
    }

    @Override
    Plan over(List<Plan> inputs) {
        return of(inputs.head(), inputs.last(), column(), dimension());
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.ancestorJoin(this);
    }

    @Override
    public String toString() {
        return "ancestor join on " + Spelling.name(column()) + " as "
                + Spelling.name(dimension().name());
    }
}
