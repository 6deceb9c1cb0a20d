package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.plan.expression.Aggregator;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * An aggregate's value for a cell.
 *
 * @param lookedUpBy the keys by which it is found in the source's result. Without them, that result makes the cells.
 */
record CellValue(CellSource source, Option<List<ModelKey>> lookedUpBy, ModelExpression aggregate)
        implements Extension.Form {
    Aggregator function() {
        return ((Aggregation) aggregate.get().bare()).function();
    }

    /** A name for its column that says how it differs from the plain measure, for those who read the plan or the SQL. */
    String describe(Option<String> measure) {
        String name = measure.getOrElse(function().spelling());
        if (source instanceof FactScan scan) {
            MeasureContext context = scan.context();
            name = (context.moves().isEmpty() ? "" : "earlier_")
                    + context.frames()
                            .map(frame -> frame.function().function().spelling() + "_")
                            .mkString()
                    + name
                    + scan.bridge().map(bridge -> "_via_" + bridge).getOrElse("");
        }
        return lookedUpBy.isDefined() ? name + "_total" : name;
    }

    CellValue inSource() {
        return new CellValue(source, Option.none(), aggregate);
    }

    @Override
    public String text(List<String> children) {
        return Syntax.text(aggregate.get());
    }
}
