package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.function.Function;

/** Aggregates facts under frames. As far as the aggregates allow, it reduces the facts by day before they meet the cells. */
final class WindowAggregation {
    private final ScanRequest request;
    private final Lowering lowering;
    private final Method method;
    private final List<FrameDays> frames;
    private final List<FrameDays.Reads> reads;
    private final Option<SeriesChanges> series;
    private final List<Assignment> matches;

    /** How the facts are reduced. */
    enum Reduction {
        /** Not at all. */
        NONE,
        /** To the distinct arguments of each day. */
        DISTINCT,
        /** To the changes of a distinct count on each day, which are then added along the days. */
        CHANGES,
        /** To partial results for each day. */
        PARTIAL,
        /** To sums for each day, which are then added along the days. */
        RUNNING,
        /** To the changes of the sums of each series' latest rows, which are then added along the days. */
        SERIES
    }

    /** @param arguments those that are made distinct. Aggregates of others get a scan of their own. */
    record Method(Reduction reduction, List<ModelExpression> arguments) {}

    WindowAggregation(ScanRequest request, Method method, List<FrameDays> frames) {
        this.request = request;
        this.lowering = request.lowering();
        this.method = method;
        this.frames = frames;
        boolean running = method.reduction() == Reduction.RUNNING || method.reduction() == Reduction.CHANGES;
        series = Option.when(method.reduction() == Reduction.SERIES, () -> new SeriesChanges(frames.head()));
        reads = running || series.isDefined() ? List.empty() : frames.map(FrameDays::reads);
        matches = running
                ? List.of(Steps.as(frames.head().day(), lowering.names.next("fact_day")))
                : series.map(SeriesChanges::matches).getOrElse(() -> reads.flatMap(FrameDays.Reads::matches));
    }

    /** @param aggregate none if only the cells are wanted */
    static Method method(List<FrameDays> frames, Option<UnresolvedExpression> aggregate) {
        Aggregation call = (Aggregation)
                aggregate.getOrElse(Syntax.aggregate(BuiltInAggregate.COUNT)).bare();
        boolean nests = call.children().flatMap(UnresolvedExpression::parts).exists(Aggregation.class::isInstance);
        boolean runs = frames.size() == 1 && WindowSums.serves(frames.head());
        Reduction reduction;
        if (frames.isEmpty() || nests) {
            reduction = Reduction.NONE;
        } else if (call.function().combiner().contains(BuiltInAggregate.SUM)
                || call.function() == BuiltInAggregate.AVG) {
            boolean changes = frames.size() == 1 && SeriesChanges.serves(frames.head(), call);
            reduction =
                    changes ? Reduction.SERIES : runs && frames.head().isLong() ? Reduction.RUNNING : Reduction.PARTIAL;
        } else if (call.function().combiner().isDefined()) {
            reduction = Reduction.PARTIAL;
        } else if (call.function() == BuiltInAggregate.COUNT_DISTINCT && runs) {
            reduction = Reduction.CHANGES;
        } else {
            reduction = call.function().ignoresCopies() ? Reduction.DISTINCT : Reduction.NONE;
        }
        return new Method(
                reduction,
                reduction == Reduction.DISTINCT || reduction == Reduction.CHANGES
                        ? filteredArguments(call).map(ModelExpression::new)
                        : List.empty());
    }

    /** An aggregate skips nulls, so these need no filter beside them. */
    private static List<UnresolvedExpression> filteredArguments(Aggregation call) {
        return call.arguments()
                .map(value -> call.filter()
                        .map(filter -> Syntax.call(Scalar.CASE, filter, value))
                        .getOrElse(value));
    }

    /** What it computes on the facts. */
    List<UnresolvedExpression> reads() {
        return matches.map(Assignment::expression);
    }

    Pipeline build(FactScan.Facts facts, List<Assignment> aggregates) {
        List<Assignment> days = matches.map(facts.rows()::bind);
        List<ModelKey> timeKeys = frames.flatMap(FrameDays::keys);
        if (method.reduction() == Reduction.NONE) {
            Pipeline dated = days.map(day -> day.name().text()).foldLeft(Steps.derive(facts.cube(), days), Steps::pull);
            return request.finish(
                    spread(dated, reads),
                    facts.keys().merge(byAlias(timeKeys)),
                    facts.totalled().appendAll(timeKeys),
                    aggregates);
        }
        List<Assignment> values =
                method.arguments().map(value -> Steps.as(facts.rows().bind(value.get()), lowering.names.next("value")));
        if (method.reduction() == Reduction.CHANGES) {
            DistinctChanges changes = new DistinctChanges(lowering, days.head().name(), values.map(Assignment::name));
            Pipeline daily = changes.of(reduced(facts, values.appendAll(days), List.empty()), span());
            return finish(
                    windowSums().of(daily, changes.rows(), Option.none()),
                    aggregates.map(each ->
                            new Assignment(each.name(), Syntax.aggregate(BuiltInAggregate.MAX, changes.count()))));
        } else if (method.reduction() == Reduction.DISTINCT) {
            return finish(
                    spread(reduced(facts, days.appendAll(values), List.empty()), reads),
                    aggregates.map(each -> new Assignment(
                            each.name(),
                            new Aggregation(
                                    ((Aggregation) each.expression().bare()).function(),
                                    values.map(Assignment::name),
                                    Option.none(),
                                    Option.none()))));
        }
        return ofPartials(facts, days, aggregates);
    }

    private Pipeline ofPartials(FactScan.Facts facts, List<Assignment> days, List<Assignment> aggregates) {
        java.util.Map<UnresolvedExpression, String> partials = new LinkedHashMap<>();
        boolean running = method.reduction() != Reduction.PARTIAL;
        Function<Aggregation, UnresolvedExpression> combined = call -> Syntax.aggregate(
                running ? BuiltInAggregate.MAX : call.function().combiner().get(),
                Syntax.name(partials.computeIfAbsent(
                        call,
                        unused ->
                                lowering.names.next("partial_" + call.function().spelling()))));
        List<Assignment> members =
                aggregates.map(each -> new Assignment(each.name(), split(each.expression(), combined)));
        Option<UnresolvedExpression> rows = Option.when(
                running,
                () -> combined.apply((Aggregation) Syntax.aggregate(BuiltInAggregate.COUNT))
                        .children()
                        .head());
        Pipeline daily = reduced(
                facts, days, List.ofAll(partials.entrySet()).map(each -> Steps.as(each.getKey(), each.getValue())));
        if (series.isDefined()) {
            Name day = Name.of(lowering.names.next("change_day"));
            return finish(
                    new WindowSums(frames.head(), day.text())
                            .of(series.get().of(daily, day), rows.get(), Option.none()),
                    members);
        }
        return finish(rows.isEmpty() ? spread(daily, reads) : windowSums().of(daily, rows.get(), span()), members);
    }

    private UnresolvedExpression split(
            UnresolvedExpression aggregate, Function<Aggregation, UnresolvedExpression> combined) {
        Aggregation call = (Aggregation) aggregate.bare();
        Function<BuiltInAggregate, UnresolvedExpression> part =
                function -> combined.apply(new Aggregation(function, call.arguments(), call.filter(), Option.none()));
        if (series.isDefined() && call.function() == BuiltInAggregate.SUM) {
            // What has been added and taken away again is 0, but a sum of no values is null.
            return Syntax.call(
                    Scalar.CASE,
                    Syntax.call(Scalar.GREATER, part.apply(BuiltInAggregate.COUNT), Syntax.constant(0L)),
                    combined.apply(call));
        }
        return call.function() == BuiltInAggregate.AVG
                ? Syntax.call(Scalar.DIVIDE, part.apply(BuiltInAggregate.SUM), part.apply(BuiltInAggregate.COUNT))
                : combined.apply(call);
    }

    /** The facts by these further keys. Their totals are made here, since a key with many parents cannot be added up later. */
    private Pipeline reduced(FactScan.Facts facts, List<Assignment> further, List<Assignment> members) {
        Set<String> always = further.map(each -> each.name().text())
                .toSet()
                .addAll(facts.totalled().map(lowering::alias));
        List<Assignment> keys =
                request.used().flatMap(key -> facts.keys().get(key).map(value -> Steps.as(value, lowering.alias(key))));
        return KeySets.by(
                facts.cube(),
                keys.appendAll(further),
                request.granularities()
                        .map(set -> set.retainAll(facts.keys().keySet())
                                .map(lowering::alias)
                                .addAll(always)),
                members);
    }

    /** Each of the facts, once for each cell that reads it. */
    static Pipeline spread(Pipeline facts, List<FrameDays.Reads> reads) {
        return reads.foldLeft(
                facts,
                (cube, frame) -> Steps.joinOn(
                        cube,
                        Step.BinaryOperation.JOIN,
                        frame.cube(),
                        frame.matches().map(each -> each.name().text())));
    }

    private WindowSums windowSums() {
        return new WindowSums(frames.head(), matches.head().name().text());
    }

    private Option<Span> span() {
        return frames.head().frame().function().span();
    }

    private Pipeline finish(Pipeline cube, List<Assignment> members) {
        return request.finish(cube, byAlias(request.used()), request.used(), members);
    }

    private Map<ModelKey, UnresolvedExpression> byAlias(List<ModelKey> keys) {
        return keys.toMap(key -> key, key -> Syntax.name(lowering.alias(key)));
    }
}
