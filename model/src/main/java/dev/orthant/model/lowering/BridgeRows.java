package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.JavaApply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.model.definition.ColumnReference;
import dev.orthant.model.definition.FieldReader;
import dev.orthant.model.definition.Link;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.definition.TableGraph;
import dev.orthant.model.definition.TableRows;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/** Joins a home with the distinct keys that its rows have in a bridge, so that each row is in a cell at most once. */
final class BridgeRows {
    private final Lowering lowering;
    private final TableGraph tables;
    private final String home;
    private final String bridge;
    private final Map<ModelKey, UnresolvedExpression> keys;
    private final List<UnresolvedExpression> filters;
    private final List<FrameDays> frames;

    /** Whether a row of the home that has no row in the bridge may pass the filters. */
    private final boolean keepsOthers;

    /** @param filters as the reader has read them */
    BridgeRows(
            Lowering lowering,
            FieldReader reader,
            List<ModelKey> keys,
            List<UnresolvedExpression> filters,
            List<FrameDays> frames) {
        this.lowering = lowering;
        this.tables = lowering.model.tables();
        this.home = reader.roots().head();
        this.bridge = reader.roots().last();
        this.keys = keys.toLinkedMap(key -> key, key -> reader.read(key.value().get()));
        this.filters = filters;
        this.frames = frames;
        keepsOthers = frames.isEmpty() && !filters.exists(this::failsWithoutBridge);
    }

    /** What is computed on a row of the home that has none in the bridge. */
    List<UnresolvedExpression> readFromHome() {
        return keepsOthers
                ? filters.appendAll(keys.values().reject(this::isNullWithoutBridge))
                        .map(this::withoutBridge)
                : List.empty();
    }

    /** @param passed the conditions that the home's rows have passed, which spare the pairs of the others */
    FactScan.Facts join(FactScan.Facts own, List<UnresolvedExpression> passed) {
        List<String> identity = tables.table(home).heading().dimensionNames();
        List<String> matched =
                identity.orElse(List.of("row")).map(dimension -> lowering.names.next("linked_" + dimension));
        boolean flagged = !readFromHome().isEmpty();
        String passes = lowering.names.next("in_" + bridge);
        Pipeline pairs = pairs(matched, passed, Option.when(flagged, passes));
        List<ModelKey> timeKeys = frames.flatMap(FrameDays::keys);
        List<UnresolvedExpression> ids = identity.map(Syntax::name).orElse(List.of(Syntax.TRUE));
        Pipeline cube = own.cube();
        if (keys.isEmpty() && timeKeys.isEmpty()) {
            cube = Steps.join(
                    cube,
                    keepsOthers ? Step.BinaryOperation.LEFT_ASSOCIATE : Step.BinaryOperation.ASSOCIATE,
                    pairs,
                    ids.zipWith(matched, Steps::pair));
        } else {
            if (identity.isEmpty()) {
                cube = Steps.pull(Steps.derive(cube, List.of(Steps.as(Syntax.TRUE, matched.head()))), matched.head());
                ids = matched.map(Syntax::name);
            }
            cube = Steps.join(
                    cube,
                    keepsOthers ? Step.BinaryOperation.LEFT_JOIN : Step.BinaryOperation.JOIN,
                    pairs,
                    ids.zipWith(matched, Steps::pair));
        }
        if (keepsOthers && !filters.isEmpty()) {
            cube = Steps.where(
                    cube,
                    Syntax.call(
                            Scalar.COALESCE, Syntax.name(passes), own.rows().bind(withoutBridge(Syntax.and(filters)))));
        }
        Map<ModelKey, UnresolvedExpression> values = keys.keysIterator()
                .toList()
                .appendAll(timeKeys)
                .toLinkedMap(key -> key, key -> {
                    UnresolvedExpression found = Syntax.name(lowering.alias(key));
                    return keys.get(key)
                            .filter(value -> keepsOthers && !isNullWithoutBridge(value))
                            .map(value -> Syntax.call(
                                    Scalar.CASE,
                                    Syntax.isNotNull(Syntax.name(passes)),
                                    found,
                                    own.rows().bind(withoutBridge(value))))
                            .getOrElse(found);
                });
        return new FactScan.Facts(cube, own.rows(), own.keys().merge(values), timeKeys);
    }

    /** The home's keys with the bridge's. If some row may be in no pair, the failing ones stay too, and a member tells. */
    private Pipeline pairs(List<String> matched, List<UnresolvedExpression> passed, Option<String> passes) {
        List<Link> path = tables.path(bridge, home);
        Option<List<UnresolvedExpression>> linking = linkingColumns(path.last());
        List<UnresolvedExpression> identity = linking.getOrElse(() -> tables.table(home)
                .heading()
                .dimensionNames()
                .map(dimension -> new ColumnReference(home, dimension, false).expression()));
        List<FrameDays.Reads> reads = frames.map(FrameDays::reads);
        List<Assignment> dimensions = identity.orElse(List.of(Syntax.TRUE))
                .zipWith(matched, Steps::as)
                .appendAll(keys.toList().map(key -> Steps.as(key._2(), lowering.alias(key._1()))));
        List<Assignment> all = dimensions.appendAll(reads.flatMap(FrameDays.Reads::matches));
        TableRows.Rows rows = lowering.model
                .rows()
                .of(
                        bridge,
                        all.map(Assignment::expression).appendAll(filters).appendAll(passed),
                        linking.isDefined() ? path.init() : path);
        UnresolvedExpression anyPasses = Syntax.aggregate(
                BuiltInAggregate.SOME,
                filters.isEmpty()
                        ? Syntax.TRUE
                        : Syntax.call(Scalar.COALESCE, rows.bind(Syntax.and(filters)), Syntax.FALSE));
        Pipeline pairs = Steps.by(
                rows.where(keepsOthers ? passed : passed.appendAll(filters)),
                all.map(rows::bind),
                passes.map(name -> Steps.as(anyPasses, name)).toList());
        if (reads.isEmpty()) {
            return pairs;
        }
        List<String> kept = dimensions
                .map(each -> each.name().text())
                .appendAll(frames.flatMap(FrameDays::keys).map(lowering::alias));
        return Steps.by(WindowAggregation.spread(pairs, reads), kept.map(Steps::kept), List.empty());
    }

    /** The columns that hold the home's key already, in its order, which spare a join. */
    private Option<List<UnresolvedExpression>> linkingColumns(Link last) {
        Heading heading = tables.table(home).heading();
        return Option.traverse(
                        heading.dimensions(),
                        dimension -> last.conditions()
                                .find(condition -> condition.dimension().equals(dimension.name()))
                                .flatMap(Link.Condition::column)
                                .map(name -> new ColumnReference(last.from(), name, false))
                                .filter(column -> tables.type(column).equals(dimension.type()))
                                .map(ColumnReference::expression))
                .map(List::ofAll)
                .filter(columns -> !columns.isEmpty()
                        && columns.size() == last.conditions().size());
    }

    private Option<ColumnReference> bridgeColumn(UnresolvedExpression expression) {
        return Syntax.form(expression, ColumnReference.class).filter(column -> !tables.reaches(home, column.table()));
    }

    private UnresolvedExpression withoutBridge(UnresolvedExpression expression) {
        return Syntax.replace(
                expression,
                part -> bridgeColumn(part).map(column -> new Cast(Syntax.constant(null), tables.type(column))));
    }

    private boolean isNullWithoutBridge(UnresolvedExpression expression) {
        UnresolvedExpression bare = expression.bare();
        boolean strict = bare instanceof Cast
                || bare instanceof JavaApply
                || (bare instanceof Apply apply && apply.function().isStrict() && apply.function() != Scalar.BETWEEN)
                || (bare instanceof Level level && level.hierarchy().hasMany(0, level.index()));
        if (Syntax.isCall(bare, Scalar.IN) || Syntax.isCall(bare, Scalar.BETWEEN)) {
            return !bare.children().tail().isEmpty()
                    && isNullWithoutBridge(bare.children().head());
        }
        return bridgeColumn(bare).isDefined() || (strict && bare.children().exists(this::isNullWithoutBridge));
    }

    private boolean failsWithoutBridge(UnresolvedExpression condition) {
        List<UnresolvedExpression> operands = Syntax.operands(condition);
        if (Syntax.isCall(condition, Scalar.AND)) {
            return operands.exists(this::failsWithoutBridge);
        } else if (Syntax.isCall(condition, Scalar.OR)) {
            return operands.forAll(this::failsWithoutBridge);
        }
        boolean present = Syntax.isCall(condition, Scalar.NOT) && Syntax.isCall(operands.head(), Scalar.IS_NULL);
        return isNullWithoutBridge(present ? Syntax.operands(operands.head()).head() : condition);
    }
}
