package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.Step;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** What a join matches on, or how it makes its elements. {@link Joins} makes these. */
public sealed class JoinClause permits JoinClause.Pair {
    final List<Step.Pair> pairs;
    final Option<Elements> elements;

    JoinClause(List<Step.Pair> pairs, Option<Elements> elements) {
        this.pairs = pairs;
        this.elements = elements;
    }

    /** One expression of each cube. They give a dimension of the result, named like the left one. */
    public static final class Pair extends JoinClause {
        Pair(Step.Pair pair) {
            super(List.of(pair), Option.none());
        }

        public JoinClause as(Column<?> dimension) {
            Step.Pair pair = pairs.head();
            return new Pair(new Step.Pair(pair.left(), pair.comparison(), pair.right(), Option.of(dimension.asName())));
        }

        public JoinClause as(String dimension) {
            return as(Columns.column(dimension));
        }
    }
}
