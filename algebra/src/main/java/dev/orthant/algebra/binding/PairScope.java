package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import io.vavr.control.Option;

/** One side of a pair after {@code on}. Its names may say which cube they come from, as long as they are right. */
final class PairScope extends CellScope {
    private final JoinSide side;

    PairScope(JoinSide side, Heading visible) {
        super(visible, side.merger.cells.draft, "a pair");
        this.side = side;
    }

    @Override
    TypedExpression name(UnresolvedExpression.Name name) {
        if (name.side() != UnresolvedExpression.Side.EITHER && name.side() != side.side) {
            throw new QueryException(
                    "In a pair, the left cube's expression comes before `==` and the right cube's after it.");
        }
        if (NameResolver.match(name, names()).isEmpty()) {
            throw new QueryException(Names.unknown("column", name.text(), names())
                    .problem()
                    .replaceFirst("^There is", "The " + side.word() + " cube has"));
        }
        return super.name(AggregateScope.plain(name));
    }

    @Override
    Option<Attribute> dimension(UnresolvedExpression unresolved) {
        return super.dimension(
                unresolved.bare() instanceof UnresolvedExpression.Name name ? AggregateScope.plain(name) : unresolved);
    }
}
