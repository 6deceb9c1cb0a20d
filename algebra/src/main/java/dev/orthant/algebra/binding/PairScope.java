package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Side;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import io.vavr.control.Option;

/** One side of a pair after {@code on}. A name may have {@code left.} or {@code right.}, if that is its side. */
final class PairScope extends CellScope {
    private final JoinSide side;

    PairScope(JoinSide side) {
        super(side.heading(), side.merge.cells.hidden, "a pair");
        this.side = side;
    }

    @Override
    TypedExpression name(Name name) {
        if (name.isQualified() && name.side() != side.side) {
            throw ErrorCode.INVALID_JOIN.error(
                    "In a pair, the left cube's expression comes before `==` and the right cube's after it.");
        }
        if (!hasColumn(name.text()) && name.findIn(names()).isEmpty()) {
            throw Names.unknown("The " + side.word() + " cube has", "column", name.text(), names());
        }
        return super.name(name.withSide(Side.EITHER));
    }

    @Override
    Option<Attribute> dimension(UnresolvedExpression unresolved) {
        return super.dimension(unresolved.bare() instanceof Name name ? name.withSide(Side.EITHER) : unresolved);
    }
}
