package dev.orthant.model.lowering;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.model.definition.MeasureTerm;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;

/** Follows measures down to their aggregates, one granularity at a time, and notes what each scan must give. */
final class CellNeeds {
    private final Lowering lowering;
    private final java.util.Map<CellSource, Need> needs = new LinkedHashMap<>();
    private final java.util.Set<CellValue> values = new LinkedHashSet<>();

    /** For an aggregate, the innermost measure that first had it. */
    private final java.util.Map<ModelExpression, Option<String>> measures = new LinkedHashMap<>();

    /** The granularities that are wanted of one scan. */
    static final class Need {
        final java.util.Set<Set<ModelKey>> all = new LinkedHashSet<>();
        final java.util.Set<Set<ModelKey>> makingCells = new LinkedHashSet<>();
    }

    CellNeeds(Lowering lowering) {
        this.lowering = lowering;
    }

    List<CellSource> sources() {
        return List.ofAll(needs.keySet());
    }

    Need of(CellSource source) {
        return requireNonNull(needs.get(source));
    }

    List<CellValue> values() {
        return List.ofAll(values);
    }

    Option<String> measureOf(CellValue value) {
        return measures.getOrDefault(value.aggregate(), Option.none());
    }

    /** The measure as an expression of {@link CellValue}s and keys. */
    UnresolvedExpression follow(
            UnresolvedExpression measure, MeasureContext context, Set<ModelKey> live, boolean makesCells, Asker asker) {
        return Syntax.replace(
                measure,
                part -> Syntax.form(part, MeasureTerm.class).map(term -> {
                    UnresolvedExpression operand = Syntax.operands(part).getOrElse(part);
                    if (term instanceof MeasureTerm.Defined defined) {
                        return follow(operand, context, live, makesCells, asker.reading(defined.name()));
                    } else if (term instanceof MeasureTerm.Modifier modifier) {
                        MeasureContext inner = context.under(modifier, live, lowering.model);
                        boolean otherCell =
                                modifier instanceof MeasureTerm.Without || modifier instanceof MeasureTerm.Total;
                        return Syntax.within(
                                part.location(),
                                () -> follow(
                                        operand,
                                        inner,
                                        live.retainAll(inner.allKeys()),
                                        makesCells && !otherCell,
                                        asker));
                    } else if (term instanceof MeasureTerm.OverCells over) {
                        return value(
                                new NestedScan(over, context, asker),
                                new ModelExpression(over.call()),
                                context,
                                live,
                                makesCells);
                    } else if (term instanceof MeasureTerm.OverRows over) {
                        return ofRows(over, context, live, makesCells, asker);
                    }
                    return part;
                }));
    }

    private UnresolvedExpression ofRows(
            MeasureTerm.OverRows term, MeasureContext context, Set<ModelKey> live, boolean makesCells, Asker asker) {
        // An aggregate's own `where` takes no cell away, though the bridge that it needs would.
        boolean apart = !term.bridged().isEmpty();
        if (apart && makesCells) {
            cellsOf(term.home(), context, live, asker);
        }
        MeasureContext own = context.filtered(term.bridged());
        FactScan scan = FactScan.of(lowering, term.home(), Option.of(term.call().get()), own, live, asker);
        if (scan.bridge().isDefined() || !own.frames().isEmpty()) {
            lowering.checkCopies(term, own, live);
        }
        lowering.notes.add(asker, term.written(), scan);
        measures.putIfAbsent(term.call(), asker.measures().lastOption());
        return value(scan, term.call(), own, live, makesCells && !apart);
    }

    private UnresolvedExpression value(
            CellSource source,
            ModelExpression aggregate,
            MeasureContext context,
            Set<ModelKey> live,
            boolean makesCells) {
        need(source, live, makesCells);
        CellValue value = new CellValue(source, Option.when(!makesCells, context::allKeys), aggregate);
        values.add(value);
        return Syntax.extension(value);
    }

    /** Makes a cell wherever this table has a row. */
    FactScan cellsOf(String table, MeasureContext context, Set<ModelKey> live, Asker asker) {
        FactScan scan = FactScan.of(lowering, table, Option.none(), context, live, asker);
        need(scan, live, true);
        return scan;
    }

    void need(CellSource source, Set<ModelKey> live, boolean makesCells) {
        Need need = needs.computeIfAbsent(source, unused -> new Need());
        need.all.add(live);
        if (makesCells) {
            need.makingCells.add(live);
        }
    }

    /** The scans that make the cells of a granularity. */
    List<CellSource> making(Set<ModelKey> granularity) {
        return sources().filter(source -> of(source).makingCells.contains(granularity));
    }
}
