package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;

/** Binds the braces of {@code merge} and {@code by}. Outside an aggregate, a name is a key or an earlier member. */
final class MergeScope extends ElementScope {
    private final MergeBuilder merge;
    private final List<Set<String>> granularities;

    MergeScope(MergeBuilder merge, List<Set<String>> granularities, Heading result) {
        super(result, new HiddenColumns(result.names()));
        this.merge = merge;
        this.granularities = granularities;
    }

    @Override
    TypedExpression name(UnresolvedExpression.Name name) {
        NameResolver.checkUnqualified(name);
        if (name.findIn(names()).isDefined()) {
            return super.name(name);
        }
        List<String> visible = names().appendAll(merge.cells.names());
        String column = Spelling.escapedName(NameResolver.require(name, visible));
        throw ErrorCode.NOT_AGGREGATED.error(
                Spelling.quoted(name.text()) + " may differ between the cells that land on one position.",
                "Put it in an aggregate, such as sum(" + column + ") or max(" + column + "), or make it a key.");
    }

    @Override
    TypedExpression aggregate(UnresolvedExpression.Aggregation aggregation) {
        TypedExpression.Reference member = hoist(merge, aggregation, UnresolvedExpression.Side.EITHER);
        merge.checkSums(merge.inside(member).get(), granularities);
        return member;
    }
}
