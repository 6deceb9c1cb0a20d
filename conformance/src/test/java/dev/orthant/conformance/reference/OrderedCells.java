package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.WindowFunction;
import io.vavr.collection.Array;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A window function, which looks at the cells of a series in some order. */
final class OrderedCells {
    private final ReferenceScope scope;
    private final UnresolvedExpression.WindowCall call;
    private final Meaning value;
    private final long count;
    private final List<Meaning> along;
    private final Type type;

    OrderedCells(ReferenceScope scope, UnresolvedExpression.WindowCall call) {
        this.scope = scope;
        this.call = call;
        value = scope.bind(call.arguments().head()).stored(scope.cells());
        count = call.arguments().size() > 1
                ? (Long) scope.bind(call.arguments().last()).in(List.empty())
                : 0;
        along = call.along().map(item -> scope.bind(item.expression()).stored(scope.cells()));
        type = switch (call.function()) {
            case RANK, DENSE_RANK, NTILE -> Type.INTEGER;
            case CUMULATIVE, RUNNING_SUM -> Folds.sumType(value.type());
            case RUNNING_AVG -> Type.DOUBLE;
            case PREVIOUS, NEXT, CARRY -> value.type();
        };
    }

    Meaning meaning() {
        List<Meaning> per = call.per().appendAll(otherDimensions()).map(scope::bind);
        // The sort is stable, so tied cells stay in coordinate order.
        return OtherCells.each(
                        type, OtherCells.partitions(scope, per).map(cells -> cells.sorted(order())), this::results)
                .ordered(value.order()
                        .filter(unused -> List.of(WindowFunction.PREVIOUS, WindowFunction.NEXT, WindowFunction.CARRY)
                                .contains(call.function())));
    }

    /** Those that {@code along} leaves out, provided that it has only dimensions and scalar functions of them. */
    private List<Name> otherDimensions() {
        List<String> others =
                along.isEmpty() ? List.empty() : scope.cube().heading().dimensionNames();
        for (UnresolvedExpression part :
                call.along().flatMap(item -> item.expression().parts())) {
            UnresolvedExpression bare = part.bare();
            if (bare instanceof Name name
                    && scope.find(name.text()).exists(scope.cube().heading()::isDimension)) {
                others = others.remove(scope.find(name.text()).get());
            } else if (!(bare instanceof UnresolvedExpression.Constant
                    || bare instanceof UnresolvedExpression.Apply
                    || bare instanceof UnresolvedExpression.JavaApply
                    || bare instanceof UnresolvedExpression.Cast)) {
                return List.empty();
            }
        }
        return others.map(Name::of);
    }

    private Comparator<List<Object>> order() {
        if (along.isEmpty()) {
            return OtherCells.order(value, call.descending());
        }
        // A new meaning has no declared order, so periods follow the calendar.
        List<Meaning> keys =
                call.unit().isEmpty() ? along : along.update(0, time -> new Meaning(time.type(), time::in));
        return keys.zipWith(call.along(), (key, item) -> OtherCells.order(key, item.descending()))
                .reduce(Comparator::thenComparing);
    }

    /** The results for the cells of one partition, in their order. */
    private List<Object> results(List<List<Object>> cells) {
        List<Object> values = cells.map(value::in);
        return switch (call.function()) {
            case RANK -> places(values, values);
            case DENSE_RANK -> places(values, values.distinct());
            case NTILE -> {
                int ranked = values.count(Objects::nonNull);
                yield List.rangeClosed(1, Math.min(count, ranked))
                        .<Object>flatMap(
                                run -> List.fill((int) (ranked / count) + (run <= ranked % count ? 1 : 0), run))
                        .padTo(values.size(), null);
            }
            case PREVIOUS -> values.prepend(null).init();
            case NEXT -> values.tail().append(null);
            case CARRY ->
                values.<Object>scanLeft(null, (last, own) -> own == null ? last : own)
                        .tail();
            case CUMULATIVE ->
                values.scanLeft(
                                List.empty(),
                                (sum, own) -> own == null ? sum : List.<Object>of(Folds.sum(sum.prepend(own))))
                        .tail()
                        .map(this::total);
            case RUNNING_SUM, RUNNING_AVG -> {
                Array<List<Object>> all = cells.toArray();
                yield List.range(0, all.size())
                        .map(last -> total(frame(all, last).map(value::in).filter(Objects::nonNull)));
            }
        };
    }

    /** Where each value first stands in a list, from 1. */
    private static List<Object> places(List<Object> values, List<Object> list) {
        Map<Object, Integer> first = list.zipWithIndex().reverse().toMap(pair -> pair);
        return values.map(
                value -> value == null ? null : Long.valueOf(first.get(value).get() + 1L));
    }

    /** The cells that a running function takes for the one at an index. */
    private List<List<Object>> frame(Array<List<Object>> cells, int last) {
        if (call.unit().isEmpty()) {
            return last + 1 < count
                    ? List.empty()
                    : cells.slice(last + 1 - (int) count, last + 1).toList();
        }
        Object now = along.head().in(cells.get(last));
        return now == null
                ? List.empty()
                : List.rangeClosedBy(last, 0, -1)
                        .map(cells::get)
                        .takeWhile(cell -> Math.abs(Gaps.periodsBetween(
                                        along.head().in(cell), now, call.unit().get()))
                                < count)
                        .reverse();
    }

    private @Nullable Object total(List<Object> values) {
        boolean mean = call.function() == WindowFunction.RUNNING_AVG;
        return values.isEmpty()
                ? null
                : scope.trace()
                        .attempt(
                                type,
                                () -> Folds.fit(
                                        mean ? Folds.mean(Folds.sum(values), values.size()) : Folds.sum(values),
                                        values,
                                        type,
                                        scope.trace()));
    }
}
