package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** {@code associate}: a join in which every right dimension is matched with a value of the left cell. */
final class AssociateBinder {
    private AssociateBinder() {}

    static BoundPlan associate(BoundPlan input, Step.Binary step) {
        BoundPlan other = step.other().bound();
        JoinSide left = new JoinSide(UnresolvedExpression.Side.LEFT, input);
        JoinSide right = new JoinSide(UnresolvedExpression.Side.RIGHT, other);
        if (other.fanOut().row().isDefined()) {
            throw JoinBinder.onRows(step.pairing());
        }
        Heading theirs = other.heading();
        List<String> paired = step.on().map(pair -> rightDimension(right, pair.right()));
        List<Step.Pair> pairs = step.on()
                .appendAll(theirs.dimensionNames().removeAll(paired).map(name -> byName(input.heading(), name)));
        input.heading().dimensions().forEach(dimension -> left.merger.addKey(dimension.name(), dimension.coordinate()));
        theirs.dimensions().forEach(dimension -> right.merger.addKey(dimension.name(), dimension.coordinate()));
        Join.Kind kind = step.pairing() == Step.Pairing.ASSOCIATE ? Join.Kind.INNER : Join.Kind.LEFT;
        JoinBuilder joiner = new JoinBuilder(left, right, kind, theirs.dimensionNames(), false);
        for (Step.Pair pair : pairs) {
            for (Name name : pair.name()) {
                throw NameResolver.error(
                        name,
                        ErrorCode.INVALID_JOIN,
                        "An associate keeps the left cube's dimensions as they are, so a pair has no `as`.");
            }
            Attribute dimension = theirs.dimension(rightDimension(right, pair.right()));
            TypedExpression value = new PairScope(left, input.heading()).coordinate(pair.left());
            JoinBinder.checkComparable(pair, value, dimension.reference());
            joiner.match(value, dimension.name());
        }
        return joiner.finish(step.elements());
    }

    private static String rightDimension(JoinSide right, UnresolvedExpression unresolved) {
        CellScope scope = new PairScope(right, right.heading());
        TypedExpression expression = scope.bind(unresolved);
        return scope.dimension(unresolved)
                .map(Attribute::name)
                .getOrElseThrow(() -> NameResolver.error(
                        unresolved,
                        ErrorCode.INVALID_JOIN,
                        "In an associate, the right side of a pair is a dimension of the right cube, and "
                                + ExpressionText.brief(expression) + " is not.",
                        "Its dimensions are " + Names.list(right.heading().dimensionNames()) + "."));
    }

    private static Step.Pair byName(Heading left, String dimension) {
        Name name = Name.of(dimension);
        if (NameResolver.match(name, left.names()).isEmpty()) {
            throw ErrorCode.INVALID_JOIN.error(
                    "An associate pairs every dimension of the right cube, but the left has no column "
                            + Spelling.quoted(dimension) + ".",
                    "Pair it after `on`, or merge it away first.");
        }
        return new Step.Pair(name, name, Option.none());
    }
}
