package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Predicate;
import org.immutables.value.Value;

/**
 * Pairs the cells of two cubes that agree on some columns. Null matches null and ALL matches ALL. The result has the
 * left dimensions, the right ones that are not joined, and the members of both; an absent side is null throughout.
 */
@Value.Immutable
public abstract non-sealed class Join extends Plan {
    public static Join of(Kind kind, Plan left, Plan right, List<Match> on) {
        return ImmutableJoin.create(kind, left, right, on);
    }

    public abstract Kind kind();

    public abstract Plan left();

    public abstract Plan right();

    /** In a full join each left column is a dimension, with the type of its partner. */
    public abstract List<Match> on();

    @Override
    Heading deriveHeading() {
        Heading first = left().heading();
        Heading second = right().heading();
        on().forEach(match -> match.comparedType(first, second));
        List<Attribute> unjoined =
                unjoined().map(dimension -> kind() == Kind.INNER ? dimension : dimension.orTotals(Totals.NEVER));
        return new Heading(
                first.dimensions().map(this::joined).appendAll(unjoined),
                second.members().prependAll(first.members()));
    }

    /** Which cells without a partner stay. */
    public enum Kind {
        INNER,
        LEFT,
        FULL
    }

    /** The right dimensions that the result keeps. */
    @Value.Lazy
    public List<Attribute> unjoined() {
        return right().heading()
                .dimensions()
                .filter(dimension -> !on().exists(match -> match.dimension().equals(dimension.name())));
    }

    /** Whether each cell of the result is a left cell, and no left cell is in it twice. */
    public boolean isLookup() {
        return kind() != Kind.FULL && unjoined().isEmpty();
    }

    /** The columns of the result that come from the right side. */
    public List<Attribute> rightColumns() {
        return right().heading().members().prependAll(unjoined());
    }

    /** Whether the two sides of a match have one type, so that what holds of one holds of the other. */
    public boolean agrees(Match match) {
        Type type = left().heading().column(match.column()).type();
        return type.equals(right().heading().dimension(match.dimension()).type());
    }

    /** A join of the same kind and origin. */
    public Plan with(Plan left, Plan right, List<Match> on) {
        return of(kind(), left, right, on).withOrigin(origin());
    }

    private Attribute joined(Attribute dimension) {
        Option<Attribute> partner = on().find(match -> match.column().equals(dimension.name()))
                .map(match -> right().heading().dimension(match.dimension()));
        return switch (kind()) {
            case INNER ->
                dimension.withTotals(
                        dimension.totals().and(partner.map(Attribute::totals).getOrElse(Totals.SOMETIMES)));
            case LEFT -> dimension;
            case FULL ->
                dimension
                        .orTotals(partner.map(Attribute::totals).getOrElse(Totals.NEVER))
                        .withOrder(dimension
                                .declaredOrder()
                                .orElse(() -> partner.fold(() -> dimension, dimension::orOrder)
                                        .order()
                                        .filter(order -> !order.isDeclared())));
        };
    }

    @Override
    @Value.Lazy
    public List<Plan> inputs() {
        return List.of(left(), right());
    }

    @Override
    Plan over(List<Plan> inputs) {
        // A copy with one new side keeps the origin, and so derives its heading only once.
        if (Identity.same(inputs.last(), right())) {
            return ImmutableJoin.copyOf(this).withLeft(inputs.head());
        }
        return of(kind(), inputs.head(), inputs.last(), on());
    }

    @Override
    public List<InputColumns> requiredColumns(Predicate<String> wanted) {
        InputColumns first = InputColumns.of(left())
                .reading(left().heading().names().filter(wanted))
                .reading(on().map(Match::column));
        InputColumns second = InputColumns.of(right())
                .reading(rightColumns().map(Attribute::name).filter(wanted))
                .reading(on().map(Match::dimension));
        // Engines tell from the right side's dimensions whether a cell can have several partners.
        return List.of(kind() == Kind.FULL ? first.keepingDimensions() : first, second.keepingDimensions());
    }

    @Override
    public boolean isCellwise(int input) {
        return kind() == Kind.INNER || (kind() == Kind.LEFT && input == 0);
    }

    @Override
    public Option<String> copiedColumn(int input, String column) {
        return Option.when(input == 0 && kind() != Kind.FULL && left().heading().has(column), column);
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.join(this);
    }

    @Override
    public String toString() {
        return kind().name().toLowerCase(Locale.ROOT) + " join"
                + (on().isEmpty() ? "" : on().mkString(" on ", ", ", ""));
    }
}
