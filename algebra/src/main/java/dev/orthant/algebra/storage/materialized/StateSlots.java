package dev.orthant.algebra.storage.materialized;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Numbers;
import io.vavr.collection.List;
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
    private final ArrayList<StateUpdate> upkeep = new ArrayList<>();

    /** Each sets a slot from others, once those are closed. */
    private final ArrayList<Consumer<@Nullable Object[]>> results = new ArrayList<>();

    private final HashSet<Aggregate> planned = new HashSet<>();
    private final boolean follows;

    /** @param maintained whether facts will change */
    StateSlots(Merge merge, boolean maintained) {
        List<Aggregate> kept = merge.aggregates()
                .appendAll(merge.aggregates().flatMap(AuxiliaryAggregates::of))
                .prepend(AuxiliaryAggregates.CELLS);
        kept.forEach(this::slot);
        // Where one aggregate needs the group's facts again, the others come with it at little cost.
        follows = maintained && kept.forAll(AuxiliaryAggregates::rollsUp);
        if (follows) {
            kept.forEach(this::plan);
        }
    }

    /** The first is {@link AuxiliaryAggregates#CELLS}. */
    List<Aggregate> aggregates() {
        return List.ofAll(aggregates);
    }

    /** Whether a cell can follow a change at all, without the other facts of its group. */
    boolean follows() {
        return follows;
    }

    List<StateUpdate> upkeep() {
        return List.ofAll(upkeep);
    }

    /** Ends a change to the cell. */
    void close(@Nullable Object[] cell) {
        upkeep.forEach(each -> each.close(cell));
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
        if (aggregate.function() instanceof ObjectStates.Keeping keeping) {
            upkeep.add(new StateUpdate.Handle(
                    aggregate, keeping.function(), slot, plan(AuxiliaryAggregates.count(aggregate))));
        } else if (aggregate.function() instanceof JavaAggregate function) {
            finish(slot, ObjectStates.handleOf(aggregate), function::finish);
        } else {
            plan(aggregate, (BuiltInAggregate) aggregate.function(), slot);
        }
        return slot;
    }

    private void plan(Aggregate aggregate, BuiltInAggregate function, int slot) {
        boolean doubles =
                aggregate.arguments().exists(argument -> argument.type().equals(Type.DOUBLE));
        switch (function) {
            case COUNT -> upkeep.add(new StateUpdate.Count(aggregate, slot));
            case MIN, MAX -> {
                TypedExpression tied =
                        Expressions.call(Scalar.EQUAL, aggregate.arguments().head(), aggregate);
                upkeep.add(new StateUpdate.Extreme(
                        aggregate, slot, slot(AuxiliaryAggregates.countWhere(aggregate, List.of(tied)))));
            }
            case EVERY, SOME -> {
                int values = plan(AuxiliaryAggregates.count(aggregate));
                int truths = plan(AuxiliaryAggregates.countWhere(aggregate, aggregate.arguments()));
                finish(
                        slot,
                        values,
                        (cell, count) ->
                                StateUpdate.count(cell, truths) >= (function == BuiltInAggregate.EVERY ? count : 1));
            }
            case SUM, AVG -> {
                if (doubles) {
                    moments(aggregate, ExactMoments.SUM, function, slot);
                } else {
                    exact(aggregate, function, slot);
                }
            }
            case VARIANCE, STDDEV -> moments(aggregate, ExactMoments.SUM_AND_SQUARES, function, slot);
            default -> throw new IllegalArgumentException(function + " is holistic");
        }
    }

    private void exact(Aggregate aggregate, BuiltInAggregate function, int slot) {
        int values = plan(AuxiliaryAggregates.count(aggregate));
        if (function == BuiltInAggregate.SUM) {
            upkeep.add(new StateUpdate.Sum(aggregate, slot, values));
            return;
        }
        int sum = plan(AuxiliaryAggregates.roomySum(aggregate));
        finish(slot, values, (cell, count) -> {
            BigDecimal total = Numbers.exact(requireNonNull(cell[sum]));
            // As the engine does, so that a cell has the same last digits whether or not it has changed.
            return total.unscaledValue().doubleValue()
                    / (count * BigInteger.TEN.pow(total.scale()).doubleValue());
        });
    }

    private void moments(Aggregate aggregate, ExactMoments moments, BuiltInAggregate function, int slot) {
        finish(slot, ObjectStates.handleOf(moments.of(aggregate)), sums -> ((ExactMoments.Sums) sums).finish(function));
    }

    /** The slot is a function of a handle in Java. */
    private void finish(int slot, Aggregate handle, Function<Object, @Nullable Object> result) {
        int from = plan(handle);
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
