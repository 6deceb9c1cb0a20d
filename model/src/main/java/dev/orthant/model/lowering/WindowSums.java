package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.SortItem;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/**
 * Gives the cells of a window as running sums, so that no day is joined to each cell that reads it.
 *
 * @param day the dimension along which they run
 */
record WindowSums(FrameDays days, String day) {
    /** Whether the frame is a window that several cells have.  */
    static boolean serves(FrameDays days) {
        TimeFrame frame = days.frame();
        return !frame.function().isSnapshot()
                && frame.function().per().isEmpty()
                && !days.keys().isEmpty();
    }

    /**
     * Each cell with the sums of its window, which run along the days that have facts or end a window.
     *
     * @param rows the member whose sum is 0 where a window has no row
     * @param span how far the sums reach back, unless that is all time
     */
    Pipeline of(Pipeline daily, UnresolvedExpression rows, Option<Span> span) {
        Pipeline cells = days.cells();
        Name last = Name.of(FrameDays.member(cells));
        List<String> series = Steps.dimensions(daily).remove(day);
        Pipeline ends = ends(cells, last);
        Pipeline wanted = series.isEmpty()
                ? ends
                : Steps.joinOn(
                        Steps.by(daily, series.map(Steps::kept), List.empty()),
                        Step.BinaryOperation.CROSS_JOIN,
                        ends,
                        List.empty());

        Pipeline sums = Steps.derive(
                Steps.joinOn(daily, Step.BinaryOperation.FULL_JOIN, wanted, Steps.dimensions(daily)),
                daily.plan()
                        .heading()
                        .memberNames()
                        .map(member -> Steps.as(
                                new WindowCall(
                                        span.isEmpty() ? WindowFunction.CUMULATIVE : WindowFunction.RUNNING_SUM,
                                        List.of(Syntax.name(member))
                                                .appendAll(span.map(each -> Syntax.constant(each.count()))),
                                        span.map(Span::unit),
                                        false,
                                        List.of(new SortItem(Syntax.name(day), false)),
                                        List.empty()),
                                member)));
        return Steps.joinOn(
                Steps.where(sums, Syntax.call(Scalar.GREATER, rows, Syntax.constant(0L))),
                Step.BinaryOperation.JOIN,
                Steps.then(cells, new Step.Pull(last, Name.of(day))),
                List.of(day));
    }

    /** The last days of the cells. Totals cannot be merged with what they total, so each granularity lists its own. */
    private Pipeline ends(Pipeline cells, Name last) {
        List<String> mixed = cells.plan()
                .heading()
                .dimensions()
                .filter(key -> key.totals() == Totals.SOMETIMES)
                .map(Attribute::name);
        List<Set<ModelKey>> own = granularities(days.frame());
        // A total ends with the last of its parts.
        List<Set<ModelKey>> finest =
                own.reject(set -> own.exists(other -> other.size() > set.size() && other.containsAll(set)));
        return days.frame()
                .chain()
                .init()
                .foldLeft(
                        finest,
                        (sets, outer) ->
                                sets.flatMap(set -> granularities(outer).map(set::union)))
                .map(set -> set.map(days.lowering()::alias))
                .map(live -> Steps.by(
                        Steps.where(cells, mixed.map(key -> KeySets.is(key, live.contains(key)))),
                        List.of(Steps.as(last, day)),
                        List.empty()))
                .reduceLeft(
                        (first, second) -> Steps.joinOn(first, Step.BinaryOperation.FULL_JOIN, second, List.of(day)));
    }

    private List<Set<ModelKey>> granularities(TimeFrame frame) {
        return days.granularities().map(set -> set.retainAll(frame.keys())).distinct();
    }
}
