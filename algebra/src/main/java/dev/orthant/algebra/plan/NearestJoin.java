package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.function.Predicate;
import org.immutables.value.Value;

/**
 * Gives each left cell the members of one right cell: of those that agree with it on some columns and satisfy an
 * inequality, the nearest. Null and ALL satisfy no inequality.
 */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class NearestJoin extends ThetaJoin {
    public static NearestJoin of(Plan left, Plan right, List<Match> on, Inequality nearest, boolean keepsUnmatched) {
        return ImmutableNearestJoin.create(left, right, on, nearest, keepsUnmatched);
    }

    // These two are declared again, since the generated constructor would take inherited ones in no fixed order.
    @Override
    public abstract Plan left();

    @Override
    public abstract Plan right();

    /** As in a {@link Join}, null matches null and ALL matches ALL. */
    public abstract List<Match> on();

    public abstract Inequality nearest();

    /** Whether a cell without a partner stays, with nulls. */
    public abstract boolean keepsUnmatched();

    /** Compares a column of each side. They have one type, and right cells that agree otherwise differ in theirs. */
    public record Inequality(String left, Scalar comparison, String right) {
        /** Whether the partner's value lies below the cell's, so that the greatest is the nearest. */
        public boolean looksDown() {
            return comparison.holds(1);
        }

        public boolean allowsEqual() {
            return comparison.holds(0);
        }

        @Override
        public String toString() {
            return Spelling.name(left) + " " + comparison.spelling() + " " + Spelling.name(right);
        }
    }

    @Override
    Heading deriveHeading() {
        Heading first = left().heading();
        Heading second = right().heading();
        on().forEach(match -> match.comparedType(first, second));
        second.check(first.column(nearest().left()).withName(nearest().right()).reference());
        return first.withMembers(second.members().prependAll(first.members()));
    }

    @Override
    public List<String> matched() {
        return on().map(Match::column).append(nearest().left());
    }

    @Override
    public boolean isLookup() {
        return true;
    }

    @Override
    public List<Attribute> rightColumns() {
        return right().heading().members();
    }

    @Override
    InputColumns rightRequired(Predicate<String> wanted) {
        return InputColumns.of(right())
                .reading(right().heading().memberNames().filter(wanted))
                .reading(on().map(Match::dimension).append(nearest().right()))
                .keepingDimensions();
    }

    @Override
    Plan over(List<Plan> inputs) {
        return of(inputs.head(), inputs.last(), on(), nearest(), keepsUnmatched());
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.nearestJoin(this);
    }

    @Override
    public String toString() {
        return (keepsUnmatched() ? "left" : "inner") + " nearest join on "
                + on().map(match -> match + ", ").mkString() + nearest();
    }
}
