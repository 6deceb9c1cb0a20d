package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** One step of a pipeline, as it was written. */
public sealed interface Step {
    /** The start of every pipeline. */
    record Read(Source source) implements Step {}

    /** Makes a cube with these dimensions of raw facts. */
    record Dimensions(List<Name> names) implements Step {}

    record Push(Name dimension, Name member) implements Step {}

    record Pull(Name member, Name dimension) implements Step {}

    record Destroy(Name dimension) implements Step {}

    /** A step that only drops cells. {@code drill} looks through these. */
    sealed interface Filtering extends Step {}

    record Restrict(UnresolvedExpression condition) implements Filtering {}

    record RestrictToExtreme(Name dimension, long count, End end) implements Filtering {
        public boolean greatest() {
            return end == End.TOP || end == End.LAST;
        }
    }

    /** The word for one end of a dimension's order. */
    enum End {
        TOP,
        BOTTOM,
        FIRST,
        LAST
    }

    record RestrictDomain(Name dimension, UnaryOperator<List<Object>> choice) implements Filtering {}

    record Where(UnresolvedExpression condition) implements Filtering {}

    record Top(
            long count,
            UnresolvedExpression score,
            boolean descending,
            List<UnresolvedExpression> per,
            boolean withTies)
            implements Filtering {}

    /** {@code dimension to expression as name}. */
    record Mapping(Name dimension, UnresolvedExpression expression, Option<Name> name) {}

    record Merge(List<Mapping> mappings, Elements elements) implements Step {}

    record By(List<KeyClause> keys, Elements elements) implements Step {}

    record Drill(List<KeyClause> keys) implements Step {}

    /** {@code left == right as name}, or the inequality of a nearest match. */
    record Pair(UnresolvedExpression left, Scalar comparison, UnresolvedExpression right, Option<Name> name) {
        public Pair(UnresolvedExpression left, UnresolvedExpression right, Option<Name> name) {
            this(left, Scalar.EQUAL, right, name);
        }
    }

    /** The steps that pair the cells of two cubes. */
    enum BinaryOperation {
        JOIN,
        LEFT_JOIN,
        FULL_JOIN,
        CROSS_JOIN,
        ASSOCIATE,
        LEFT_ASSOCIATE,
        UNION,
        INTERSECT,
        EXCEPT,
        EXCEPT_POSITIONS;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    record Binary(BinaryOperation operation, Pipeline other, List<Pair> on, Option<Elements> elements)
            implements Step {}

    record Derive(List<Assignment> members) implements Step {}

    record Select(List<Assignment> members) implements Step {}

    record Renaming(Name from, Name to) {}

    record Rename(List<Renaming> renamings) implements Step {}

    record Fill(
            Name dimension,
            Option<Period> period,
            Option<UnresolvedExpression> from,
            Option<UnresolvedExpression> to,
            List<Assignment> members)
            implements Step {}

    /** The members from one to another, in the cube's order. A single member is both ends. */
    record Range(Name first, Name last) {}

    /** Turns members into cells.
     *
     * @param except whether the columns are those that stay
     * @param type what the members' names are read as, unless that is text */
    record Unpivot(List<Range> columns, boolean except, Name dimension, Option<Type> type, Name member)
            implements Step {}

    /** A step that only declares the order of a column. */
    sealed interface Ordering extends Step {
        Name column();
    }

    record OrderAs(Name column, List<UnresolvedExpression> values) implements Ordering {}

    record OrderBy(Name column, UnresolvedExpression.SortItem key) implements Ordering {}
}
