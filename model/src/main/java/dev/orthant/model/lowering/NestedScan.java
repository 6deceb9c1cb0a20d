package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.model.definition.MeasureTerm;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.List;
import io.vavr.collection.Set;

/** An aggregate of a measure: the measure's cells at further keys, aggregated again. */
record NestedScan(MeasureTerm.OverCells term, MeasureContext context, Asker asker) implements CellSource {
    @Override
    public Pipeline build(ScanRequest request) {
        Lowering lowering = request.lowering();
        CellAssembly.Cells cells =
                inner(lowering, request.used(), request.granularities()).build(List.empty());
        UnresolvedExpression call = Syntax.with(term.call(), cells.values());
        return request.finish(
                cells.cube(),
                request.used()
                        .toMap(
                                key -> key,
                                key -> Syntax.name(lowering.dimension(key).text())),
                request.used(),
                request.aggregates().map(each -> new Assignment(each.name(), call)));
    }

    CellAssembly inner(Lowering lowering, List<ModelKey> keys, List<Set<ModelKey>> granularities) {
        Aggregation call = (Aggregation) term.call().bare();
        return new CellAssembly(
                lowering,
                context.withKeys(context.keys().appendAll(term.keys())),
                keys.appendAll(term.keys()),
                granularities.map(set -> set.addAll(term.keys())),
                call.children(),
                call.arguments().size(),
                asker);
    }
}
