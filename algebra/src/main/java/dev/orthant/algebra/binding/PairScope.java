package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import io.vavr.control.Option;

/** One side of a pair after {@code on}. A name may have {@code left.} or {@code right.}, if that is its side. */
final class PairScope extends CellScope {
    private final JoinSide side;

    PairScope(JoinSide side, Heading visible) {
        super(visible, side.merger.cells.draft, "a pair");
        this.side = side;
    }

    @Override
    TypedExpression name(UnresolvedExpression.Name name) {
        if (name.side() != UnresolvedExpression.Side.EITHER && name.side() != side.side) {
            throw ErrorCode.INVALID_JOIN.error(
                    "In a pair, the left cube's expression comes before `==` and the right cube's after it.");
        }
        if (NameResolver.match(name, names()).isEmpty()) {
            throw Names.unknown("The " + side.word() + " cube has", "column", name.text(), names());
        }
        return super.name(AggregateScope.plain(name));
    }

    @Override
    Option<Attribute> dimension(UnresolvedExpression unresolved) {
        return super.dimension(
                unresolved.bare() instanceof UnresolvedExpression.Name name ? AggregateScope.plain(name) : unresolved);
    }
}
