package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** {@code associate}: a join in which every right dimension is matched with a value of the left cell. */
record AssociateBinder(JoinSide left, JoinSide right, Step.Binary step) {
    BoundPlan associate() {
        if (right.row().isDefined()) {
            throw JoinBinder.onRows(step.operation());
        }
        for (Step.Pair pair : step.on().dropRight(1).filter(each -> each.comparison() != Scalar.EQUAL)) {
            throw pair.left()
                    .error(
                            ErrorCode.INVALID_JOIN,
                            "Only the last pair of an associate may be an inequality, which matches the nearest value.",
                            "Put it last. To test a second bound, use `where` after the associate.");
        }
        Heading theirs = right.heading();
        List<String> paired = step.on().map(pair -> rightDimension(pair.right()));
        List<Step.Pair> pairs =
                step.on().appendAll(theirs.dimensionNames().removeAll(paired).map(this::byName));
        left.heading().dimensions().forEach(left.merge::keep);
        theirs.dimensions().forEach(right.merge::keep);
        Join.Kind kind = step.operation() == Step.BinaryOperation.ASSOCIATE ? Join.Kind.INNER : Join.Kind.LEFT;
        JoinBuilder join = new JoinBuilder(left, right, kind, theirs.dimensionNames(), false);
        for (Step.Pair pair : pairs) {
            for (Name name : pair.name()) {
                throw name.error(
                        ErrorCode.INVALID_JOIN,
                        "An associate keeps the left cube's dimensions as they are, so a pair has no `as`.");
            }
            Attribute dimension = theirs.dimension(rightDimension(pair.right()));
            if (pair.comparison() == Scalar.EQUAL) {
                TypedExpression value = new PairScope(left).coordinate(pair.left());
                JoinBinder.checkComparable(pair, value, dimension.reference());
                join.match(value, dimension.name());
            } else {
                join.match(NearestPair.bind(pair, left, right, dimension));
            }
        }
        return join.finish(step.elements());
    }

    private String rightDimension(UnresolvedExpression unresolved) {
        CellScope scope = new PairScope(right);
        TypedExpression expression = scope.bind(unresolved);
        return scope.dimension(unresolved)
                .map(Attribute::name)
                .getOrElseThrow(() -> unresolved.error(
                        ErrorCode.INVALID_JOIN,
                        "In an associate, the right side of a pair is a dimension of the right cube, and "
                                + ExpressionText.brief(expression) + " is not.",
                        "Its dimensions are " + Names.list(right.heading().dimensionNames()) + "."));
    }

    private Step.Pair byName(String dimension) {
        Name name = Name.of(dimension);
        if (name.findIn(left.heading().names()).isEmpty()) {
            throw ErrorCode.INVALID_JOIN.error(
                    "An associate pairs every dimension of the right cube, but the left has no column "
                            + Spelling.quoted(dimension) + ".",
                    "Pair it after `on`, or merge it away first.");
        }
        return new Step.Pair(name, name, Option.none());
    }
}
