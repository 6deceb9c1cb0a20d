package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.function.BinaryOperator;

/** Puts the cells of a question together. Each scan is aggregated by itself, and only their results are joined. */
final class CellAssembly {
    private static final Asker LIST = Asker.standIn("The list of these keys");

    private final Lowering lowering;
    private final List<ModelKey> keys;
    private final CellNeeds needs;

    /** For each measure, its expressions, each with the granularities that have it. */
    private final List<Map<UnresolvedExpression, List<Set<ModelKey>>>> measures;

    private final java.util.Map<CellValue, String> columns = new HashMap<>();

    /** @param values of the measures, over the cube's columns */
    record Cells(Pipeline cube, List<UnresolvedExpression> values) {}

    /** @param makingCells how many of the measures, from the first, may make cells */
    CellAssembly(
            Lowering lowering,
            MeasureContext context,
            List<ModelKey> keys,
            List<Set<ModelKey>> granularities,
            List<UnresolvedExpression> measures,
            int makingCells,
            Asker asker) {
        this.lowering = lowering;
        this.keys = keys;
        needs = new CellNeeds(lowering);
        this.measures = measures.zipWithIndex((measure, index) -> granularities
                .map(set -> Tuple.of(needs.follow(measure, context, set, index < makingCells, asker), set))
                .groupBy(Tuple2::_1)
                .mapValues(alike -> alike.map(Tuple2::_2)));
        for (Set<ModelKey> set : granularities) {
            List<CellSource> making = needs.making(set);
            boolean lacksTotal = set.isEmpty() && !keys.isEmpty() && !making.exists(CellSource::totalsNothing);
            if (making.isEmpty() && makingCells == 0 && !set.isEmpty()) {
                valuesOfKeys(context, set);
            } else if (making.isEmpty() || lacksTotal) {
                needs.need(new EmptyScan(anyTable()), set, true);
            }
        }
    }

    /** One that is read anyway, if there is one. */
    private String anyTable() {
        return needs.sources()
                .flatMap(source -> source instanceof FactScan scan ? List.of(scan.home()) : List.empty())
                .getOrElse(lowering.model.tables().names().head());
    }

    private void valuesOfKeys(MeasureContext context, Set<ModelKey> live) {
        askable(context, live)
                .forEach(table -> lowering.notes.add(
                        LIST, "the rows of " + Spelling.name(table), needs.cellsOf(table, context, live, LIST)));
    }

    /** The keys' own tables, without those that have nothing to do with some key or filter, unless that is all of them. */
    private List<String> askable(MeasureContext context, Set<ModelKey> live) {
        List<String> tables = lowering.model.ownTables(
                keys.filter(live::contains).map(key -> key.value().get()));
        return tables.filter(table -> {
                    try {
                        lowering.route(table, context, live, LIST);
                        return true;
                    } catch (QueryException refusal) {
                        return !ErrorCode.NOT_REACHED.matches(refusal) && !ErrorCode.TOO_FINE.matches(refusal);
                    }
                })
                .orElse(tables);
    }

    /** Refuses what {@link #build} would refuse for want of a bridge or of a fine enough time, and writes no step. */
    void check() {
        for (CellSource source : needs.sources()) {
            if (source instanceof NestedScan nested) {
                ScanRequest request = request(source);
                nested.inner(lowering, request.used(), request.granularities()).check();
            }
        }
    }

    /** The values that a measure reads, at any granularity. */
    List<UnresolvedExpression> expressions(int measure) {
        return measures.get(measure).keysIterator().toList();
    }

    /** @param names for the first measures, names that no dimension has, which their aggregates take where they can */
    Cells build(List<String> names) {
        names.zip(measures).forEach(named -> {
            Option<CellValue> whole = Syntax.form(named._2().head()._1(), CellValue.class)
                    .filter(unused -> named._2().size() == 1);
            whole.filter(unused -> !columns.containsValue(named._1()))
                    .forEach(value -> columns.putIfAbsent(value, named._1()));
        });
        Map<CellSource, Pipeline> results =
                needs.sources().toLinkedMap(source -> source, source -> source.build(request(source)));
        List<CellSource> making =
                needs.sources().reject(source -> needs.of(source).makingCells.isEmpty());
        List<String> dimensions = keys.map(key -> lowering.dimension(key).text());
        Pipeline cube = joined(making.map(source -> KeySets.keep(
                results.get(source).get(),
                List.ofAll(needs.of(source).makingCells).map(lowering::dimensions),
                source.granularities(List.ofAll(needs.of(source).all)).map(lowering::dimensions))));
        for (List<CellValue> together : needs.values()
                .filter(value -> value.lookedUpBy().isDefined())
                .groupBy(value -> Tuple.of(value.source(), value.lookedUpBy()))
                .values()) {
            cube = lookUp(cube, results.get(together.head().source()).get(), together);
        }
        Option<CellSource> everywhere = making.singleOption().filter(CellSource::totalsNothing);
        return new Cells(cube, measures.map(measure -> named(byGranularity(dimensions, measure.toList()), everywhere)));
    }

    /** Results that share no granularity are put together first, which an engine can do by appending them. */
    private static Pipeline joined(List<Pipeline> results) {
        BinaryOperator<Pipeline> join =
                (first, second) -> Steps.joinOn(first, Step.BinaryOperation.FULL_JOIN, second, Steps.dimensions(first));
        List<Pipeline> parts = List.empty();
        for (Pipeline result : results) {
            int apart = parts.lastIndexWhere(part -> part.plan()
                    .heading()
                    .dimensions()
                    .zip(result.plan().heading().dimensions())
                    .exists(key -> HashSet.of(key._1().totals(), key._2().totals())
                            .equals(HashSet.of(Totals.NEVER, Totals.ALWAYS))));
            parts = apart < 0 ? parts.append(result) : parts.update(apart, part -> join.apply(part, result));
        }
        return parts.reduceLeft(join);
    }

    private ScanRequest request(CellSource source) {
        CellNeeds.Need need = needs.of(source);
        List<Set<ModelKey>> granularities = List.ofAll(need.all);
        return new ScanRequest(
                lowering,
                need.makingCells.isEmpty() ? keys.filter(key -> granularities.exists(set -> set.contains(key))) : keys,
                granularities,
                needs.values()
                        .filter(value -> value.source().equals(source))
                        .map(CellValue::inSource)
                        .distinct()
                        .map(value -> Steps.as(value.aggregate().get(), column(value))));
    }

    private String column(CellValue value) {
        return columns.computeIfAbsent(value, unused -> lowering.names.next(value.describe(needs.measureOf(value))));
    }

    private Pipeline lookUp(Pipeline cells, Pipeline result, List<CellValue> values) {
        List<String> matched = values.head()
                .lookedUpBy()
                .get()
                .map(key -> lowering.dimension(key).text());
        List<String> dropped = Steps.dimensions(result).removeAll(matched);
        Pipeline totals = dropped.foldLeft(
                Steps.where(result, dropped.map(dimension -> KeySets.is(dimension, false))),
                (cube, dimension) -> Steps.then(cube, new Step.Destroy(Name.of(dimension))));
        return Steps.join(
                cells,
                Step.BinaryOperation.LEFT_ASSOCIATE,
                Steps.select(
                        totals, values.map(value -> Steps.as(Syntax.name(column(value.inSource())), column(value)))),
                Steps.dimensions(totals).map(dimension -> Steps.pair(Syntax.name(dimension), dimension)));
    }

    private UnresolvedExpression byGranularity(
            List<String> dimensions, List<Tuple2<UnresolvedExpression, List<Set<ModelKey>>>> ways) {
        List<UnresolvedExpression> branches = List.empty();
        for (List<Tuple2<UnresolvedExpression, List<Set<ModelKey>>>> rest = ways; rest.size() > 1; rest = rest.tail()) {
            branches = branches.append(KeySets.test(
                            dimensions,
                            rest.head()._2().map(lowering::dimensions),
                            rest.tail().flatMap(Tuple2::_2).map(lowering::dimensions)))
                    .append(rest.head()._1());
        }
        return branches.isEmpty()
                ? ways.head()._1()
                : new Apply(Scalar.CASE, branches.append(ways.last()._1()));
    }

    /** @param everywhere the scan that has every cell, if one has */
    private UnresolvedExpression named(UnresolvedExpression expression, Option<CellSource> everywhere) {
        return Syntax.replace(expression, part -> {
            if (Syntax.isCall(part, Scalar.IS_ALL)
                    && Syntax.form(Syntax.operands(part).head(), ModelKey.class).exists(key -> !keys.contains(key))) {
                return Option.of(Syntax.TRUE);
            }
            return Syntax.form(part, ModelKey.class)
                    .map(key -> keys.contains(key)
                            ? Syntax.name(lowering.dimension(key).text())
                            : lowering.nullOf(key))
                    .orElse(() -> Syntax.form(part, CellValue.class).map(value -> {
                        boolean mayLack = value.lookedUpBy().isDefined() || !everywhere.contains(value.source());
                        UnresolvedExpression column = Syntax.name(column(value));
                        return mayLack && value.function().counts()
                                ? Syntax.call(Scalar.COALESCE, column, Syntax.constant(0L))
                                : column;
                    }));
        });
    }
}
