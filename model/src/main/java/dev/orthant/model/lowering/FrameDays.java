package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.model.definition.FieldForm;
import dev.orthant.model.definition.FieldReader;
import dev.orthant.model.definition.MeasureCall;
import dev.orthant.model.definition.MeasureTerm;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Resolution;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.definition.TableRows;
import dev.orthant.model.definition.Target;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * Writes the cubes that say which days each cell of a frame reads. They are small, and know nothing of the other keys.
 *
 * @param reader it reads the time of the facts
 * @param granularities those that the facts are asked at
 */
record FrameDays(Lowering lowering, FieldReader reader, TimeFrame frame, List<Set<ModelKey>> granularities) {
    /** A window in which a day belongs to more cells than this is cheaper as a running sum. */
    private static final long MOST_CELLS_OF_A_DAY = 45;

    private static final long MONTH_DAYS = 30;

    /**
     * A cube of cells and the facts that they read.
     *
     * @param matches each of its dimensions that is not a key, with the value of a fact that must equal it
     */
    record Reads(Pipeline cube, List<Assignment> matches) {}

    /** @param moved whether the dimension holds days after the facts have been moved, and not the facts' own */
    private record Days(Pipeline cube, String dimension, boolean moved) {}

    /** The frame's keys that some granularity has. */
    List<ModelKey> keys() {
        return keys(frame.allKeys());
    }

    private List<ModelKey> keys(List<ModelKey> candidates) {
        return candidates.filter(key -> granularities.exists(set -> set.contains(key)));
    }

    /** The facts' time, as they have it. */
    UnresolvedExpression time() {
        return reader.unmoved().read(lowering.model.reference(frame.time()));
    }

    /** The day of a fact that a window compares, which is the first of its period. */
    UnresolvedExpression day() {
        return Span.start(reader.moved(frame.time(), time()), grain());
    }

    /** Conditions that spare the facts which no cell reads. */
    List<UnresolvedExpression> bounds() {
        return frame.range(lowering.model)
                .before(reader.moves().getOrElse(frame.time(), List.empty()))
                .conditions(time());
    }

    /** Where windows are whole months, a month stands for all its days. */
    private Period grain() {
        Period known = lowering.model.field(frame.time()).finest();
        boolean months = frame.outer().isEmpty()
                && !reader.moves().containsKey(frame.time())
                && frame.function().span().forAll(span -> !Periods.isDays(span.unit()))
                && frame.filters().appendAll(keys().map(ModelKey::value)).forAll(each -> holds(each, Period.MONTH));
        return known == Period.DAY && months ? Period.MONTH : known;
    }

    private boolean holds(ModelExpression expression, Period period) {
        return new Resolution(lowering.model, frame.time(), period).holdsExactly(expression.get());
    }

    /** About so many days share one cell. */
    private long daysOfACell() {
        Predicate<Period> atLeast = period -> keys().forAll(key -> holds(key.value(), period));
        return atLeast.test(Period.MONTH) ? MONTH_DAYS : atLeast.test(Period.WEEK) ? 7 : 1;
    }

    private static long mostDays(Span span) {
        return span.length() * (Periods.isDays(span.unit()) ? 1 : 31);
    }

    /** Whether it is a window that overlaps very many others. */
    boolean isLong() {
        MeasureTerm.Replaced function = frame.function();
        return !function.isSnapshot()
                && function.per().isEmpty()
                && !keys().isEmpty()
                && function.span().forAll(span -> mostDays(span) / daysOfACell() > MOST_CELLS_OF_A_DAY);
    }

    Reads reads() {
        if (!frame.function().per().isEmpty()) {
            return latestRows();
        }
        Days days = days(frame);
        return new Reads(
                days.cube(),
                List.of(Steps.as(days.moved() ? day() : Span.start(time(), Period.DAY), days.dimension())));
    }

    /** The frame's cells, each with one member: its last day, or the day of its snapshot. */
    Pipeline cells() {
        return cells(frame);
    }

    private Pipeline cells(TimeFrame of) {
        boolean snapshot = of.function().isSnapshot();
        Days days = snapshot ? snapshotDays(of) : of.outer().map(this::days).getOrElse(this::allDays);
        UnresolvedExpression own = Syntax.name(days.dimension());
        UnresolvedExpression moved = days.moved() ? own : reader.moved(of.time(), own);
        Pipeline candidates = days.cube();
        if (!snapshot && !moved.equals(own)) {
            // A snapshot that was moved past the time's last date is no window's last day.
            Days all = allDays();
            candidates = Steps.join(
                    candidates,
                    Step.BinaryOperation.ASSOCIATE,
                    all.cube(),
                    List.of(Steps.pair(Span.start(moved, grain()), all.dimension())));
        }
        List<Assignment> keys =
                keys(of.keys()).map(key -> Steps.as(onDay(key.value().get(), moved), lowering.alias(key)));
        List<UnresolvedExpression> filters = of.filters().map(filter -> onDay(filter.get(), moved));
        TableRows.Rows rows = TableRows.over(candidates, filters.appendAll(keys.map(Assignment::expression)));
        List<String> outer =
                keys(of.outer().toList().flatMap(TimeFrame::allKeys)).map(lowering::alias);
        boolean first = of.function().function() == MeasureCall.TimeFunction.OPENING;
        String chosen = lowering.names.next(first ? "first_day" : "last_day");
        Pipeline cells = KeySets.by(
                rows.where(filters),
                outer.map(Steps::kept).appendAll(keys.map(rows::bind)),
                granularities.map(
                        set -> set.retainAll(of.keys()).map(lowering::alias).addAll(outer)),
                List.of(Steps.as(
                        Syntax.aggregate(first ? BuiltInAggregate.MIN : BuiltInAggregate.MAX, snapshot ? own : moved),
                        chosen)));
        return Steps.where(cells, Syntax.isNotNull(Syntax.name(chosen)));
    }

    static String member(Pipeline cells) {
        return cells.plan().heading().memberNames().head();
    }

    private Days allDays() {
        Pipeline days = lowering.days(frame.time(), grain());
        return new Days(days, Steps.dimensions(days).head(), true);
    }

    /** The days on which there are facts. They stay the facts' own, since a move may bring several to one. */
    private Days snapshotDays(TimeFrame of) {
        for (TimeFrame outer : of.outer().filter(each -> each.function().isSnapshot())) {
            return days(outer);
        }
        List<UnresolvedExpression> bounds = of.range(lowering.model)
                .before(reader.moves().getOrElse(of.time(), List.empty()))
                .conditions(time());
        TableRows.Rows rows = lowering.model.rows().of(reader.roots().last(), List.of(time()));
        String day = lowering.names.next("snapshot_day");
        Pipeline days = Steps.by(
                rows.where(bounds), List.of(Steps.as(rows.bind(Span.start(time(), Period.DAY)), day)), List.empty());
        for (Days window : of.outer().map(this::days)) {
            Pipeline moved = Steps.derive(
                    days,
                    List.of(Steps.as(
                            Span.start(reader.moved(of.time(), Syntax.name(day)), grain()), window.dimension())));
            days = Steps.joinOn(
                    Steps.pull(moved, window.dimension()),
                    Step.BinaryOperation.JOIN,
                    window.cube(),
                    List.of(window.dimension()));
        }
        return new Days(days, day, false);
    }

    /** Each cell with each of its days. */
    private Days days(TimeFrame of) {
        Pipeline cells = cells(of);
        UnresolvedExpression last = Syntax.name(member(cells));
        if (of.function().isSnapshot()) {
            return new Days(Steps.pull(cells, member(cells)), member(cells), false);
        }
        Days all = allDays();
        UnresolvedExpression day = Syntax.name(all.dimension());
        Option<Span> counted =
                of.function().span().filter(unused -> grain() == Period.DAY && daysOfACell() < MONTH_DAYS);
        Pipeline pairs = counted.isEmpty()
                ? Steps.joinOn(
                        cells,
                        Step.BinaryOperation.CROSS_JOIN,
                        Steps.where(all.cube(), of.range(lowering.model).conditions(day)),
                        List.empty())
                : countedBack(cells, all, mostDays(counted.get()));
        List<UnresolvedExpression> within = of.first(last)
                .map(first -> Syntax.call(Scalar.GREATER_OR_EQUAL, day, first))
                .toList()
                .appendAll(Option.when(counted.isEmpty(), Syntax.call(Scalar.LESS_OR_EQUAL, day, last)));
        return new Days(
                Steps.by(
                        Steps.where(pairs, within),
                        Steps.dimensions(cells).append(all.dimension()).map(Steps::kept),
                        List.empty()),
                all.dimension(),
                true);
    }

    /** With a cell for each day or week, pairing each with all days would take time in the square of their number. */
    private Pipeline countedBack(Pipeline cells, Days all, long most) {
        String back = lowering.names.next("days_back");
        UnresolvedExpression rank = new WindowCall(
                WindowFunction.RANK,
                List.of(Syntax.name(all.dimension())),
                Option.none(),
                false,
                List.empty(),
                List.empty());
        Pipeline numbered = Steps.derive(
                all.cube(), List.of(Steps.as(Syntax.call(Scalar.SUBTRACT, rank, Syntax.constant(1L)), back)));
        Pipeline offsets = Steps.by(
                Steps.where(numbered, Syntax.call(Scalar.LESS, Syntax.name(back), Syntax.constant(most))),
                List.of(Steps.kept(back)),
                List.empty());
        UnresolvedExpression day =
                Syntax.call(Scalar.ADD_DAYS, Syntax.name(member(cells)), Syntax.call(Scalar.NEGATE, Syntax.name(back)));
        return Steps.derive(
                Steps.joinOn(cells, Step.BinaryOperation.CROSS_JOIN, offsets, List.empty()),
                List.of(Steps.as(day, all.dimension())));
    }

    /** For each cell and each series, the time of its latest change. */
    private Reads latestRows() {
        List<Assignment> series = frame.function()
                .per()
                .map(key -> Steps.as(reader.unmoved().read(key.get()), lowering.names.next("series")));
        List<String> names = series.map(key -> key.name().text());
        TableRows.Rows rows = lowering.model
                .rows()
                .of(reader.roots().head(), series.map(Assignment::expression).append(time()));
        String since = lowering.names.next("since");
        String latest = lowering.names.next("latest");
        Pipeline changes = Steps.by(
                rows.where(bounds()),
                series.append(Steps.as(day(), since)).map(rows::bind),
                List.of(Steps.as(Syntax.aggregate(BuiltInAggregate.MAX, rows.bind(time())), latest)));
        Pipeline cells = cells();
        Pipeline wanted = Steps.joinOn(
                cells,
                Step.BinaryOperation.CROSS_JOIN,
                Steps.by(changes, names.map(Steps::kept), List.empty()),
                List.empty());
        Step.Pair nearest =
                new Step.Pair(Syntax.name(member(cells)), Scalar.GREATER_OR_EQUAL, Syntax.name(since), Option.none());
        Pipeline found = Steps.join(
                wanted,
                Step.BinaryOperation.ASSOCIATE,
                changes,
                names.map(name -> Steps.pair(Syntax.name(name), name)).append(nearest));
        return new Reads(Steps.pull(found, latest), series.append(Steps.as(time(), latest)));
    }

    /** A key or a filter that reads only the time, for one day. */
    private UnresolvedExpression onDay(UnresolvedExpression expression, UnresolvedExpression day) {
        String time = frame.time();
        return Syntax.replace(
                expression,
                part -> Syntax.form(part, FieldForm.class).map(form -> {
                    List<UnresolvedExpression> operands = Syntax.operands(part);
                    if (!form.field().equals(time)) {
                        return onDay(operands.find(Target.field(time)::isAllOf).get(), day);
                    }
                    return form instanceof FieldForm.OfCalendar
                            ? lowering.model.onDay(time, operands.head(), day)
                            : day;
                }));
    }
}
