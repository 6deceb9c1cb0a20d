package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.binding.lineage.ColumnLineage.Nature;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;

/** The lineage of a merge. Copies stay copies along each key that their grain does not determine. */
public final class MergeLineage {
    private final Merge merge;
    private final TracedCells input;
    private final Grain counted;
    private final List<ColumnLineage> keys;

    /** The terms of the keys that are not always ALL. */
    private final Grain own;

    /** The cells that {@code count()} has {@code counted} are those of the input, before a key gave them many parents. */
    public MergeLineage(Merge merge, TracedCells input, TracedCells counted) {
        this.merge = merge;
        this.input = input;
        this.counted = counted.own;
        keys = merge.keys()
                .zipWith(
                        merge.heading().dimensions(),
                        (key, dimension) -> dimension.totals() == Totals.ALWAYS
                                ? ColumnLineage.LITERAL
                                : input.of(key.expression()));
        own = new Grain(Grain.Kind.VALUE, keys.map(ColumnLineage::term).reject(Term::isLiteral));
    }

    public Lineage result() {
        Map<String, ColumnLineage> columns = new HashMap<>();
        merge.keys().zip(keys).forEach(pair -> columns.put(pair._1().name(), key(pair._1(), pair._2())));
        for (NamedExpression member : merge.members()) {
            columns.put(member.name(), aggregate((Aggregate) member.expression()));
        }
        return new Lineage(columns, input.lineage().dependencies);
    }

    /** A number that is a copy can still be summed after it has become a key. */
    private ColumnLineage key(NamedExpression key, ColumnLineage value) {
        ColumnLineage plain = ColumnLineage.dimension(value.term()).withText(value.text());
        if (value.nature() == Nature.MIDNIGHT) {
            return plain.withMeaning(Nature.MIDNIGHT, Option.none());
        }
        return key.expression().type().isNumber() && input.hasCopies(value.grain()) && isOneValue(input, value.grain())
                ? plain.with(value.term(), grain(input, value.grain()))
                : plain;
    }

    private ColumnLineage aggregate(Aggregate call) {
        TracedCells cells = input.where(call.filter());
        AggregateBehavior behavior = AggregateBehavior.of(call.function());
        ColumnLineage value = cells.ofAll(
                behavior == AggregateBehavior.CHOICE ? call.arguments().take(1) : call.arguments());
        boolean ofCoordinates = value.grain().kind() == Grain.Kind.COORDINATES;
        Grain grain = grain(cells, ofCoordinates ? counted : value.grain());
        if (behavior.keepsOneValue() && !ofCoordinates && isOneValue(cells, value.grain())) {
            return value.with(call.filter().children().isEmpty() ? value.term() : Term.of(own.terms()), grain);
        }
        Option<NonAdditive> nonAdditive = behavior.nonAdditive()
                .map(kind -> new NonAdditive(
                        kind,
                        kind == NonAdditive.Kind.DISTINCT
                                ? keysOf(cells, cells.terms(call.arguments()))
                                : List.empty()))
                .orElse(() -> value.nonAdditive().flatMap(before -> stillNonAdditive(cells, behavior, before)));
        return new ColumnLineage(
                Term.of(own.terms()),
                grain,
                behavior == AggregateBehavior.COUNT ? Nature.COUNT : Nature.AGGREGATE,
                nonAdditive,
                behavior == AggregateBehavior.CHOICE ? value.text() : Option.none());
    }

    /** A sum that is at fault itself is not held against the sums after it. */
    private Option<NonAdditive> stillNonAdditive(TracedCells cells, AggregateBehavior behavior, NonAdditive before) {
        boolean soundSum = behavior == AggregateBehavior.SUM
                && cells.nonAdditiveAlong(before, own.terms()).isEmpty();
        if (!soundSum && behavior != AggregateBehavior.CHOICE) {
            return Option.none();
        } else if (before.kind() != NonAdditive.Kind.RATIO) {
            return Option.of(before.withTerms(keysOf(cells, before.terms())));
        }
        return Option.of(cells.determine(own.terms(), before.terms()) ? before : before.withTerms(own.terms()));
    }

    /** Whether all cells of a group hold the same original value. */
    private boolean isOneValue(TracedCells cells, Grain grain) {
        return grain.kind() == Grain.Kind.VALUE && cells.determine(own.terms(), grain.terms());
    }

    private Grain grain(TracedCells cells, Grain before) {
        if (before.terms().equals(cells.own.terms())) {
            return own;
        }
        List<Term> determined = keysOf(cells, before.terms());
        if (determined.size() == own.terms().size()) {
            return own;
        }
        return isOneValue(cells, before)
                ? before.withTerms(before.terms().appendAll(determined).distinct())
                : new Grain(Grain.Kind.OVERLAPPING, determined);
    }

    /** The keys that these terms determine. One that a filter has made constant is left to that dependency. */
    private List<Term> keysOf(TracedCells cells, List<Term> terms) {
        Closure closure = cells.closure(terms);
        Closure unfiltered = new Closure(terms, Dependencies.NONE);
        Closure constant = input.closure(List.empty());
        return own.terms().filter(key -> unfiltered.has(key) || (closure.has(key) && !constant.has(key)));
    }
}
