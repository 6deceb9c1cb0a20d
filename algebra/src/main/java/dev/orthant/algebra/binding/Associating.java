package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.FormulaText;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** {@code associate}: a join in which every right dimension is matched with a value of the left cell. */
final class Associating {
    private Associating() {}

    static Stage associate(Stage input, Step.Binary step) {
        Stage other = step.other().stage();
        JoinSide left = new JoinSide(Term.Side.LEFT, input);
        JoinSide right = new JoinSide(Term.Side.RIGHT, other);
        if (other.guards().row().isDefined()) {
            throw Joining.onRows(step);
        }
        Heading theirs = other.heading();
        List<String> paired = step.on().map(pair -> rightDimension(right, pair.right()));
        List<Step.Pair> pairs = step.on()
                .appendAll(theirs.dimensionNames().removeAll(paired).map(name -> byName(input.heading(), name)));
        input.heading().dimensions().forEach(dimension -> left.merger.addKey(dimension.name(), dimension.coordinate()));
        theirs.dimensions().forEach(dimension -> right.merger.addKey(dimension.name(), dimension.coordinate()));
        Join.Kind kind = step.pairing() == Step.Pairing.ASSOCIATE ? Join.Kind.INNER : Join.Kind.LEFT;
        Joiner joiner = new Joiner(left, right, kind, theirs.dimensionNames(), false);
        for (Step.Pair pair : pairs) {
            for (Term.Name name : pair.name()) {
                throw Naming.fault(
                        name, "An associate keeps the left cube's dimensions as they are, so a pair has no `as`.");
            }
            Attribute dimension = theirs.dimension(rightDimension(right, pair.right()));
            Formula value = new PairScope(left, input.heading()).coordinate(pair.left());
            Joining.checkComparable(pair, value, dimension.reference());
            joiner.match(value, dimension.name());
        }
        return joiner.finish(step.elements());
    }

    private static String rightDimension(JoinSide right, Term term) {
        CellScope scope = new PairScope(right, right.heading());
        Formula formula = scope.bind(term);
        return scope.dimension(term)
                .map(Attribute::name)
                .getOrElseThrow(() -> Naming.fault(
                        term,
                        "In an associate, the right side of a pair is a dimension of the right cube, and "
                                + FormulaText.brief(formula) + " is not. Its dimensions are "
                                + Names.list(right.heading().dimensionNames()) + "."));
    }

    private static Step.Pair byName(Heading left, String dimension) {
        Term.Name name = Term.Name.of(dimension);
        if (Naming.match(name, left.names()).isEmpty()) {
            throw new QueryException("An associate pairs every dimension of the right cube, but the left has no column "
                    + Spelling.quoted(dimension) + ". Pair it after `on`, or merge it away first.");
        }
        return new Step.Pair(name, name, Option.none());
    }
}
