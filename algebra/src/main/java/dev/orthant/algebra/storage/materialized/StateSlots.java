package dev.orthant.algebra.storage.materialized;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Numbers;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The aggregates that a merge keeps in each cell, and how each is brought up to date. It is not changed once made. */
final class StateSlots {
    private final ArrayList<Aggregate> aggregates = new ArrayList<>();
    private final ArrayList<StateUpdate> updates = new ArrayList<>();

    /** Each sets a slot from others, once those are closed. */
    private final ArrayList<Consumer<@Nullable Object[]>> results = new ArrayList<>();

    private final HashSet<Aggregate> planned = new HashSet<>();
    private final boolean incremental;

    /** @param maintained whether facts will change */
    StateSlots(Merge merge, boolean maintained) {
        List<Aggregate> kept = merge.aggregates()
                .appendAll(merge.aggregates().flatMap(AuxiliaryAggregates::of))
                .prepend(AuxiliaryAggregates.CELLS);
        kept.forEach(this::slot);
        // Where one aggregate needs the group's facts again, the others come with it at little cost.
        incremental = maintained
                && kept.forAll(each -> Classification.isSplittable(each)
                        || AuxiliaryAggregates.meanOf(each).isDefined());
        if (incremental) {
            kept.forEach(this::plan);
        }
    }

    /** The first is {@link AuxiliaryAggregates#CELLS}. */
    List<Aggregate> aggregates() {
        return List.ofAll(aggregates);
    }

    /** Whether a cell can be updated from a change alone, without the other facts of its group. */
    boolean isIncremental() {
        return incremental;
    }

    List<StateUpdate> updates() {
        return List.ofAll(updates);
    }

    /** Ends a change to the cell. */
    void close(@Nullable Object[] cell) {
        updates.forEach(each -> each.close(cell));
        results.forEach(each -> each.accept(cell));
    }

    private int slot(Aggregate aggregate) {
        if (!aggregates.contains(aggregate)) {
            aggregates.add(aggregate);
        }
        return aggregates.indexOf(aggregate);
    }

    /** The aggregate's slot, which is kept up to date from now on. */
    private int plan(Aggregate aggregate) {
        int slot = slot(aggregate);
        if (!planned.add(aggregate)) {
            return slot;
        }
        switch (aggregate.function().state()) {
            case COUNT -> updates.add(new StateUpdate.Count(aggregate, slot));
            case SUM -> sum(aggregate, false, slot);
            case MEAN ->
                AuxiliaryAggregates.meanOf(aggregate)
                        .peek(mean -> residual(mean, slot))
                        .onEmpty(() -> sum(aggregate, true, slot));
            case MIN -> extreme(aggregate, true, slot);
            case MAX -> extreme(aggregate, false, slot);
            case MOMENTS -> {
                long correction = BuiltInAggregate.of(aggregate).correction();
                Aggregate moments = (aggregate.arguments().size() == 1
                                ? ExactMoments.SUM_AND_SQUARES
                                : ExactMoments.SUMS_AND_PRODUCTS)
                        .of(aggregate);
                finish(slot, moments, sums -> ((ExactMoments.Sums) sums).variance(correction));
            }
            case DERIVED -> {
                Map<Aggregate, Integer> parts =
                        AggregateSplit.primitives(aggregate).toMap(part -> part, this::plan);
                results.add(cell -> cell[slot] = Evaluation.constant(AggregateSplit.derive(
                        aggregate,
                        part -> new TypedExpression.Literal(cell[parts.get(part).get()], part.type()))));
            }
            case OBJECT -> {
                if (aggregate.function() instanceof ObjectStates.Keeping keeping) {
                    updates.add(new StateUpdate.OfObject(
                            aggregate, keeping.function(), slot, plan(AuxiliaryAggregates.count(aggregate))));
                } else {
                    finish(slot, aggregate, ((JavaAggregate) aggregate.function())::finish);
                }
            }
            case VALUE_COUNTS -> throw new IllegalArgumentException(aggregate.function() + " is holistic");
        }
        return slot;
    }

    private void extreme(Aggregate aggregate, boolean least, int slot) {
        if (aggregate.type().equals(Type.BOOLEAN)) {
            // Two counts tell the extreme of booleans, so no delete can lose it.
            int values = plan(AuxiliaryAggregates.count(aggregate));
            int truths = plan(AuxiliaryAggregates.countWhere(aggregate, aggregate.arguments()));
            finish(slot, values, (cell, count) -> StateUpdate.count(cell, truths) >= (least ? count : 1));
            return;
        }
        TypedExpression tied =
                Expressions.call(Scalar.EQUAL, aggregate.arguments().head(), aggregate);
        updates.add(new StateUpdate.Extreme(
                aggregate, least, slot, slot(AuxiliaryAggregates.countWhere(aggregate, List.of(tied)))));
    }

    private void sum(Aggregate aggregate, boolean mean, int slot) {
        if (aggregate.arguments().head().type().equals(Type.DOUBLE)) {
            finish(slot, ExactMoments.SUM.of(aggregate), sums -> ((ExactMoments.Sums) sums).sumOrMean(mean));
            return;
        }
        int values = plan(AuxiliaryAggregates.count(aggregate));
        if (!mean) {
            updates.add(new StateUpdate.Sum(aggregate, slot, values));
            return;
        }
        int sum = plan(AuxiliaryAggregates.widenedSum(aggregate));
        finish(slot, values, (cell, count) -> {
            BigDecimal total = Numbers.exact(requireNonNull(cell[sum]));
            // As the engine does, so that a cell has the same last digits whether or not it has changed.
            return total.unscaledValue().doubleValue()
                    / (count * BigInteger.TEN.pow(total.scale()).doubleValue());
        });
    }

    private void residual(Aggregate mean, int slot) {
        int rounded = plan(mean);
        int sums = plan(ObjectStates.stateOf(ExactMoments.SUM.of(mean)));
        results.add(cell ->
                cell[slot] = cell[sums] instanceof ExactMoments.Sums exact && cell[rounded] instanceof Double base
                        ? exact.meanLess(base)
                        : null);
    }

    /** The slot is a function of the state of an aggregate in Java. */
    private void finish(int slot, Aggregate aggregate, Function<Object, @Nullable Object> result) {
        int from = plan(ObjectStates.stateOf(aggregate));
        results.add(cell -> {
            Object held = cell[from];
            cell[slot] = held == null ? null : result.apply(held);
        });
    }

    /** The slot is a function of others and of its count of values, and null without any. */
    private void finish(int slot, int values, BiFunction<@Nullable Object[], Long, Object> result) {
        results.add(cell -> {
            long count = StateUpdate.count(cell, values);
            cell[slot] = count == 0 ? null : result.apply(cell, count);
        });
    }
}
