package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;

/** A scan of no rows. It stands in where no measure gives a granularity its cells, and so has only the grand total. */
record EmptyScan(String table) implements CellSource {
    @Override
    public Pipeline build(ScanRequest request) {
        Pipeline nothing =
                Steps.where(request.lowering().model.tables().table(table).rows(), Syntax.FALSE);
        return request.finish(nothing, HashMap.empty(), List.empty(), List.empty());
    }

    @Override
    public boolean totalsNothing() {
        return true;
    }
}
