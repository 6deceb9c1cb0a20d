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

    CellValue inSource() {
        return new CellValue(source, Option.none(), aggregate);
    }

    @Override
    public String text(List<String> children) {
        return Syntax.text(aggregate.get());
    }
}
