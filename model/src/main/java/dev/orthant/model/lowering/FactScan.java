package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.model.definition.ColumnReference;
import dev.orthant.model.definition.FieldReader;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.definition.TableRows;
import dev.orthant.model.definition.Target;
import dev.orthant.model.definition.TimeBounds;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * The aggregates that have one home and one context.
 *
 * @param context without its keys, since one scan serves any of those
 * @param bridgeKeys the keys that only the bridge reaches. A total over one of them is another scan, as it must count each row once.
 */
record FactScan(
        String home,
        Option<String> bridge,
        List<ModelKey> bridgeKeys,
        MeasureContext context,
        WindowAggregation.Method method)
        implements CellSource {
    /** The home's rows that pass the filters, once for each combination of the bridge's keys. */
    record Facts(
            Pipeline cube, TableRows.Rows rows, Map<ModelKey, UnresolvedExpression> keys, List<ModelKey> totalled) {}

    /** The scan for an aggregate at one granularity. */
    static FactScan of(
            Lowering lowering,
            String home,
            Option<UnresolvedExpression> aggregate,
            MeasureContext context,
            Set<ModelKey> live,
            Asker asker) {
        Option<String> bridge = lowering.route(home, context, live, asker);
        FieldReader reader = new FieldReader(lowering.model, List.of(home), context.moves());
        List<TimeFrame> own = context.frames().filter(frame -> reader.reaches(lowering.model.reference(frame.time())));
        return new FactScan(
                home,
                bridge,
                bridge.isEmpty()
                        ? List.empty()
                        : context.keys()
                                .filter(key -> live.contains(key)
                                        && !reader.reaches(key.value().get())),
                new MeasureContext(List.empty(), context.filters(), context.frames(), context.moves(), Option.none()),
                WindowAggregation.method(
                        own.map(frame -> new FrameDays(
                                lowering, reader, frame, List.of(frame.allKeys().toSet()))),
                        aggregate));
    }

    @Override
    public Pipeline build(ScanRequest request) {
        Lowering lowering = request.lowering();
        List<FrameDays> frames = frames(lowering, reader(lowering), request.granularities());
        List<ModelKey> direct = request.used().removeAll(timeKeys());
        WindowAggregation windows = new WindowAggregation(request, method, frames);
        Facts facts = facts(
                lowering,
                direct,
                request.granularities(),
                request.aggregates().map(Assignment::expression).appendAll(windows.reads()));
        List<Assignment> aggregates = request.aggregates().map(facts.rows()::bind);
        if (!frames.isEmpty()) {
            return windows.build(facts, aggregates);
        }
        return bridge.isEmpty()
                ? request.finishChecked(facts.cube(), facts.keys(), aggregates)
                : request.finish(facts.cube(), facts.keys(), facts.totalled(), aggregates);
    }

    /** @param read the other expressions that will be computed on them */
    Facts facts(
            Lowering lowering,
            List<ModelKey> keys,
            List<Set<ModelKey>> granularities,
            List<UnresolvedExpression> read) {
        FieldReader reader = reader(lowering);
        List<UnresolvedExpression> filters = context.filters().map(ModelExpression::get);
        Option<BridgeRows> bridged = bridge.map(table -> {
            FieldReader far = new FieldReader(lowering.model, List.of(home, table), context.moves());
            List<FrameDays> frames = frames(lowering, far, granularities)
                    .reject(days ->
                            reader.reaches(lowering.model.reference(days.frame().time())));
            return new BridgeRows(
                    lowering, far, bridgeKeys, conditions(far, filters.reject(reader::reaches), frames), frames);
        });
        List<UnresolvedExpression> conditions =
                conditions(reader, filters.filter(reader::reaches), frames(lowering, reader, granularities));
        Map<ModelKey, UnresolvedExpression> values = keys.removeAll(bridgeKeys)
                .toLinkedMap(key -> key, key -> reader.read(key.value().get()));
        TableRows.Rows rows = lowering.model
                .rows()
                .of(
                        home,
                        conditions
                                .appendAll(values.values())
                                .appendAll(read)
                                .appendAll(bridged.toList().flatMap(BridgeRows::readFromHome)));
        Facts own = new Facts(rows.where(conditions), rows, values.mapValues(rows::bind), List.empty());
        return bridged.map(each -> each.join(own, conditions)).getOrElse(own);
    }

    /** A moved filter cannot use an index, so the days that it leaves of the facts stand beside it, or in its place. */
    private List<UnresolvedExpression> conditions(
            FieldReader reader, List<UnresolvedExpression> filters, List<FrameDays> frames) {
        List<UnresolvedExpression> bounds = frames.flatMap(FrameDays::bounds);
        List<UnresolvedExpression> rest = filters;
        for (Tuple2<String, List<Span>> moves : context.moves()) {
            UnresolvedExpression time = reader.model().reference(moves._1());
            TimeBounds finder = new TimeBounds(reader.model(), moves._1());
            // A filter on the column of some other table says nothing of the time that this one reads.
            List<UnresolvedExpression> own =
                    filters.filter(filter -> Target.field(moves._1()).isReadBy(filter)
                            && reader.reaches(time)
                            && readsOnly(reader, filter, time));
            if (!own.isEmpty()) {
                bounds = bounds.appendAll(finder.of(own)
                        .before(moves._2())
                        .conditions(reader.unmoved().read(time)));
                rest = rest.removeAll(own.filter(finder::isExact));
            }
        }
        return bounds.appendAll(rest.map(reader::read));
    }

    private static boolean readsOnly(FieldReader reader, UnresolvedExpression filter, UnresolvedExpression time) {
        Function<UnresolvedExpression, List<ColumnReference>> columns =
                each -> Syntax.forms(reader.unmoved().read(each), ColumnReference.class);
        return columns.apply(time).containsAll(columns.apply(filter));
    }

    private FieldReader reader(Lowering lowering) {
        return new FieldReader(lowering.model, List.of(home), context.moves());
    }

    private List<FrameDays> frames(Lowering lowering, FieldReader reader, List<Set<ModelKey>> granularities) {
        return context.frames()
                .filter(frame -> reader.reaches(lowering.model.reference(frame.time())))
                .map(frame -> new FrameDays(lowering, reader, frame, granularities));
    }

    private List<ModelKey> timeKeys() {
        return context.frames().flatMap(TimeFrame::allKeys);
    }

    /** Each frame makes the totals of its own keys, and those meet in every combination. */
    @Override
    public List<Set<ModelKey>> granularities(List<Set<ModelKey>> requested) {
        return context.frames()
                .flatMap(TimeFrame::chain)
                .foldLeft(
                        requested.map(set -> set.removeAll(timeKeys())).distinct(),
                        (sets, frame) -> sets.flatMap(set -> requested
                                .map(each -> each.retainAll(frame.keys()))
                                .distinct()
                                .map(set::union)));
    }

    @Override
    public boolean totalsNothing() {
        return context.frames().isEmpty();
    }

    @Override
    public List<ModelKey> overlapping() {
        return bridgeKeys.appendAll(timeKeys());
    }
}
