package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;

/** The braces of {@code merge} and {@code by}. Outside an aggregate, a name is a key or an earlier member. */
final class MergeScope extends ElementScope {
    private final MergeBuilder merger;
    private final List<Set<String>> granularities;

    MergeScope(MergeBuilder merger, List<Set<String>> granularities, Heading result) {
        super(result, new HiddenColumns(result.names()));
        this.merger = merger;
        this.granularities = granularities;
    }

    @Override
    TypedExpression name(UnresolvedExpression.Name name) {
        NameResolver.unsided(name);
        if (NameResolver.match(name, names()).isDefined()) {
            return super.name(name);
        }
        String column = Spelling.escaped(Spelling.name(NameResolver.require(
                name, names().appendAll(merger.cells.names()).distinct())));
        throw ErrorCode.NOT_AGGREGATED.error(
                Spelling.quoted(name.text()) + " may differ between the cells that land on one position.",
                "Put it in an aggregate, such as sum(" + column + ") or max(" + column + "), or make it a key.");
    }

    @Override
    TypedExpression aggregate(UnresolvedExpression.Aggregation aggregation) {
        TypedExpression.Reference member = hoist(merger, aggregation, UnresolvedExpression.Side.EITHER);
        merger.checkSums(merger.inside(member).get(), granularities);
        return member;
    }
}
