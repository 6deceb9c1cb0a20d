package dev.orthant.algebra.binding.lineage;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The cells in which a member that {@code unpivot} has made does not add up. They are kept as the
 * {@linkplain NonAdditive#origin origin} of its values.
 *
 * @param dimension the term of the dimension that holds the old members' names
 * @param labels its values in those cells, as text
 */
record Slices(Term dimension, List<String> labels) {
    private static final String FUNCTION = "SLICES";

    static Option<Slices> of(NonAdditive values) {
        Term origin = values.origin();
        if (!origin.label.equals(FUNCTION) || requireNonNull(origin.operands).isEmpty()) {
            return Option.none();
        }
        return Option.of(new Slices(
                origin.operands.head(), origin.operands.tail().map(label -> label.label.replaceFirst("^=", ""))));
    }

    /** The values with these slices as their origin. With no slice they add up. */
    Option<NonAdditive> asOriginOf(NonAdditive values) {
        List<Term> operands = labels.map(label -> Term.call("=" + label, List.empty()));
        return Option.when(
                !labels.isEmpty(),
                new NonAdditive(values.kind(), values.terms(), Term.call(FUNCTION, operands.prepend(dimension))));
    }

    /** Those that may pass a condition. */
    Slices where(TypedExpression condition, TracedCells cells) {
        return new Slices(
                dimension,
                labels.filter(label -> !outcome(condition, label, cells).contains(false)));
    }

    /** None unless the label alone decides it. */
    private Option<Boolean> outcome(TypedExpression test, String label, TracedCells cells) {
        List<TypedExpression> operands = test.children();
        if (Expressions.isCall(test, Scalar.NOT)) {
            return outcome(operands.head(), label, cells).map(holds -> !holds);
        } else if (Expressions.isCall(test, Scalar.AND) || Expressions.isCall(test, Scalar.OR)) {
            boolean decisive = Expressions.isCall(test, Scalar.OR);
            List<Option<Boolean>> all = operands.map(operand -> outcome(operand, label, cells));
            return all.contains(Option.of(decisive))
                    ? Option.of(decisive)
                    : Option.when(all.forAll(Option::isDefined), !decisive);
        }
        boolean equal = Expressions.isCall(test, Scalar.EQUAL) || Expressions.isCall(test, Scalar.IN);
        List<TypedExpression> read = operands.reject(Literal.class::isInstance);
        if ((!equal && !Expressions.isCall(test, Scalar.NOT_EQUAL))
                || read.size() != 1
                || !Expressions.column(read.head())
                        .exists(name -> cells.column(name).term().equals(dimension))) {
            return Option.none();
        }
        return Option.of(equal
                == operands.exists(operand -> operand instanceof Literal literal
                        && String.valueOf(literal.value()).equals(label)));
    }
}
