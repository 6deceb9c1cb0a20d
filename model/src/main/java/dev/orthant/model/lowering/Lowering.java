package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.model.definition.ColumnReference;
import dev.orthant.model.definition.Definitions;
import dev.orthant.model.definition.FieldReader;
import dev.orthant.model.definition.FreshNames;
import dev.orthant.model.definition.MeasureTerm;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.definition.TableDefinition;
import dev.orthant.model.definition.TableRows;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** What the parts of one question's query share: names, the days of each time, and what there is to say about it. */
final class Lowering {
    final Definitions model;
    final FreshNames names;
    final MeasureNotes notes = new MeasureNotes();

    /** The tables that are the home of some measure. */
    private final List<String> homes;

    private final Map<ModelKey, Name> dimensions = new HashMap<>();
    private final Map<ModelKey, String> aliases = new HashMap<>();
    private final Map<ModelKey, UnresolvedExpression> nulls = new HashMap<>();
    private final Map<Tuple2<String, Period>, Pipeline> days = new HashMap<>();
    private List<Diagnostic> warnings = List.empty();

    Lowering(Definitions model, List<String> homes) {
        this.model = model;
        this.homes = homes;
        names = model.rows().freshNames();
    }

    /** Makes the key a dimension of the result, under its own name. */
    void showAs(ModelKey key) {
        dimensions.put(key, key.name());
        if (names.avoid(key.name().text())) {
            aliases.put(key, key.name().text());
        }
    }

    /** Its dimension in a cube of cells. */
    Name dimension(ModelKey key) {
        return dimensions.computeIfAbsent(key, unused -> Name.of(alias(key)));
    }

    Set<String> dimensions(Set<ModelKey> keys) {
        return keys.map(key -> dimension(key).text());
    }

    /** Its dimension beside the columns of tables. */
    String alias(ModelKey key) {
        return aliases.computeIfAbsent(
                key, unused -> names.next(key.name().text(), key.name().text() + "_key"));
    }

    /** Null, in its type. */
    UnresolvedExpression nullOf(ModelKey key) {
        return nulls.computeIfAbsent(
                key,
                unused ->
                        new Cast(Syntax.constant(null), model.typeOf(key.value().get())));
    }

    /** Checks that an aggregate can be asked at a granularity, and gives its bridge if it needs one. */
    Option<String> route(String home, MeasureContext context, Set<ModelKey> live, Asker asker) {
        Option<String> bridge = new Bridges(model, home, context, asker).find(live);
        FieldReader reader = new FieldReader(model, bridge.toList().prepend(home), context.moves());
        warnings = warnings.appendAll(new TimeChecks(reader, context, live, asker).check(homes.append(home)))
                .distinct();
        return bridge;
    }

    /**
     * A home may hold copies or ratios of its own. A bridge or a window hides those from the algebra's checks among the
     * copies that it means to make, so the aggregate is also bound on the home alone.
     */
    void checkCopies(MeasureTerm.OverRows term, MeasureContext context, Set<ModelKey> live) {
        TableDefinition home = model.tables().table(term.home());
        FanOutFacts known = home.rows().bound().fanOut();
        if (known.repeats().isEmpty() && known.lineage().isPlain(home.heading())) {
            return;
        }
        FieldReader reader = new FieldReader(model, term.home());
        // A snapshot and the latest rows are of one moment, as if the time were a key.
        List<UnresolvedExpression> moments = context.frames()
                .filter(frame ->
                        frame.function().isSnapshot() || !frame.function().per().isEmpty())
                .map(frame -> model.reference(frame.time()));
        List<UnresolvedExpression> keys = context.keys()
                .filter(live::contains)
                .map(key -> key.value().get())
                .appendAll(moments)
                .filter(reader::reaches)
                .map(reader::read);
        List<UnresolvedExpression> filters = context.filters()
                .map(ModelExpression::get)
                .filter(reader::reaches)
                .map(reader::read);
        TableRows.Rows rows = model.rows()
                .of(term.home(), keys.appendAll(filters).append(term.call().get()));
        FreshNames unused = model.rows().freshNames();
        Step aggregated = new Step.By(
                keys.map(key -> Steps.key(Steps.as(rows.bind(key), unused.next("key")))),
                new Elements.Members(List.of(Steps.as(rows.bind(term.call().get()), unused.next("value")))));
        warnings = warnings.appendAll(Binder.append(rows.where(filters), aggregated)
                        .warnings()
                        .own())
                .distinct();
    }

    List<Diagnostic> warnings() {
        return warnings;
    }

    /** A cube with one dimension: the start of each period from the first to the last that the time has in any table. */
    Pipeline days(String time, Period period) {
        return days.computeIfAbsent(Tuple.of(time, period), unused -> {
            List<Pipeline> ends = model.field(time)
                    .variants()
                    .flatMap(variant -> tablesWith(variant.expression())
                            .map(table -> ends(table, new FieldReader(model, table).read(variant.expression()))));
            Pipeline all = ends.reduce(
                    (first, second) -> Steps.joinOn(first, Step.BinaryOperation.CROSS_JOIN, second, List.empty()));
            Name end = Name.of(names.next("end_day"));
            Pipeline listed = Steps.then(
                    all, new Step.Unpivot(List.empty(), true, Name.of(names.next("which_end")), Option.none(), end));
            Assignment day = Steps.as(Span.start(end, period), names.next("calendar_" + Periods.spelling(period)));
            return Steps.then(
                    Steps.by(listed, List.of(day), List.empty()),
                    new Step.Fill(day.name(), Option.of(period), Option.none(), Option.none(), List.empty()));
        });
    }

    /** The time's own tables, and those that link to it and so may have days that it lacks. */
    private List<String> tablesWith(UnresolvedExpression time) {
        List<String> own = model.ownTables(List.of(time));
        return own.appendAll(Syntax.forms(time, ColumnReference.class)
                        .flatMap(model.tables()::matched)
                        .map(ColumnReference::table)
                        .filter(table -> own.exists(other -> model.tables().reaches(table, other))))
                .distinct();
    }

    private Pipeline ends(String table, UnresolvedExpression time) {
        TableRows.Rows rows = model.rows().of(table, List.of(time));
        Function<BuiltInAggregate, UnresolvedExpression> end =
                extreme -> new Cast(Syntax.aggregate(extreme, rows.bind(time)), Type.DATE);
        return Steps.by(
                rows.cube(),
                List.empty(),
                List.of(
                        Steps.as(end.apply(BuiltInAggregate.MIN), names.next("first_in_" + table)),
                        Steps.as(end.apply(BuiltInAggregate.MAX), names.next("last_in_" + table))));
    }
}
