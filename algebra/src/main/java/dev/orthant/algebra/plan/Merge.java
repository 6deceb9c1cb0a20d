package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** Maps each cell to one position of each granularity, and aggregates the cells that land together. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Merge extends Unary {
    public static Merge of(
            Plan input,
            List<NamedExpression> keys,
            List<Set<String>> granularities,
            List<NamedExpression> members,
            boolean grandTotal) {
        return ImmutableMerge.create(input, keys, granularities, members, grandTotal);
    }

    /** The result's dimensions, each an expression over any columns of the input. */
    public abstract List<NamedExpression> keys();

    /** Distinct sets of key names. A key that a set lacks is ALL in its cells. */
    public abstract List<Set<String>> granularities();

    /** Each expression is an aggregate. */
    public abstract List<NamedExpression> members();

    /** Whether the granularity without keys has its cell even if the input has none. */
    public abstract boolean grandTotal();

    @Override
    Heading headingOver(Heading input) {
        return new Heading(
                keys().map(key -> input.derive(key).withTotals(totals(key))),
                members().map(input::derive));
    }

    /** One granularity, and no cell for no cells. */
    public static Merge of(Plan input, List<NamedExpression> keys, List<NamedExpression> members) {
        return of(input, keys, List.of(keys.map(NamedExpression::name).toSet()), members, false);
    }

    /** The positions that the input has on these of its dimensions. */
    public static Merge positions(Plan input, List<String> dimensions) {
        List<Attribute> keys = dimensions.map(input.heading()::dimension);
        return of(input, keys.map(key -> new NamedExpression(key.name(), key.coordinate())), List.empty());
    }

    /** The same granularities, of other keys and members over another input. */
    public Plan with(Plan input, List<NamedExpression> keys, List<NamedExpression> members, Origin origin) {
        return of(input, keys, granularities(), members, grandTotal()).withOrigin(origin);
    }

    /** Whether some granularity lacks a key. */
    public boolean hasTotals() {
        return granularities().exists(set -> set.size() < keys().size());
    }

    /** Whether it has a cell even if its input has none. */
    public boolean hasGrandTotal() {
        return grandTotal() && granularities().exists(Set::isEmpty);
    }

    /** The keys, then the members. */
    public List<NamedExpression> columns() {
        return keys().appendAll(members());
    }

    /** The keys that some granularity has. The others are ALL throughout. */
    public List<NamedExpression> liveKeys() {
        return keys().filter(key -> granularities().exists(set -> set.contains(key.name())));
    }

    /** The keys of one granularity, in order. */
    public List<NamedExpression> keysOf(Set<String> granularity) {
        return keys().filter(key -> granularity.contains(key.name()));
    }

    public List<TypedExpression.Aggregate> aggregates() {
        return members().map(member -> (TypedExpression.Aggregate) member.expression());
    }

    private Totals totals(NamedExpression key) {
        Totals own = key.expression() instanceof TypedExpression.Coordinate kept
                ? input().heading().dimension(kept.name()).totals()
                : Expressions.isAll(key.expression()) ? Totals.ALWAYS : Totals.NEVER;
        return granularities()
                .map(set -> set.contains(key.name()) ? own : Totals.ALWAYS)
                .reduce(Totals::or);
    }

    @Override
    public Cardinality cardinality() {
        return Cardinality.REGROUP;
    }

    @Override
    public Map<String, TypedExpression> definitions() {
        return Map.of();
    }

    @Override
    public Unary mapExpressions(UnaryOperator<TypedExpression> change) {
        return ImmutableMerge.copyOf(this)
                .withKeys(Identity.map(keys(), key -> key.map(change)))
                .withMembers(Identity.map(members(), member -> member.map(change)));
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        List<NamedExpression> computed = liveKeys().appendAll(members().filter(member -> wanted.test(member.name())));
        return InputColumns.of(input())
                .evaluating(computed.map(NamedExpression::expression))
                .keeping(InputColumns.columnsIn(keys().map(NamedExpression::expression), List.empty()));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.merge(this);
    }

    @Override
    public String toString() {
        String sets = hasTotals() ? granularities().map(this::text).mkString(" sets ", " ", "") : "";
        return keys().mkString("merge (", ", ", ")") + sets + members().mkString(" {", ", ", "}");
    }

    /** The keys of one granularity, as in {@code (store, month)}. */
    public String text(Set<String> granularity) {
        return keysOf(granularity).map(key -> Spelling.name(key.name())).mkString("(", ", ", ")");
    }
}
