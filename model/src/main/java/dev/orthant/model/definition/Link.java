package dev.orthant.model.definition;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Each row of one table has at most one cell of another. There is a pair for each dimension of that one. */
public record Link(String from, String to, List<Link.Condition> conditions) {
    /** An expression of the linking table's columns, and the dimension that it is compared with. */
    public record Condition(UnresolvedExpression value, Scalar comparison, String dimension) {
        Step.Pair pair() {
            return new Step.Pair(value, comparison, Name.of(dimension), Option.none());
        }

        /** The linking column, if the condition makes one field of it and the dimension. */
        public Option<String> column() {
            return comparison == Scalar.EQUAL && value.bare() instanceof Name name
                    ? Option.of(name.text())
                    : Option.none();
        }
    }

    /** Checks a link as {@code associate} would, and spells out its pairs. */
    static Link of(TableDefinition from, TableDefinition to, List<Step.Pair> written) {
        String target = to.name().text();
        if (to.rows().bound().fanOut().row().isDefined()) {
            throw to.name()
                    .error(
                            ErrorCode.INVALID_MODEL,
                            "A link leads to a table with a key, but " + quoted(target) + " is raw facts.",
                            "Say what identifies a row of it, with `dimensions (...)`. A link goes from the many to the one.");
        }
        List<Step.Pair> pairs = written.map(
                pair -> new Step.Pair(own(from, pair.left()), pair.comparison(), own(to, pair.right()), pair.name()));
        for (UnresolvedExpression side : pairs.map(Step.Pair::right)
                .reject(right ->
                        right.bare() instanceof Name name && to.heading().isDimension(name.text()))) {
            throw side.error(
                    ErrorCode.INVALID_MODEL,
                    "A link finds a row of " + quoted(target) + " by its key, and " + Syntax.quote(side)
                            + " is no part of that.",
                    "Its key is " + Names.list(to.heading().dimensionNames()) + ". Put any computation on the left.");
        }
        List<String> unpaired = to.heading()
                .dimensionNames()
                .removeAll(pairs.map(pair -> ((Name) pair.right().bare()).text()));
        for (String missing : unpaired.filter(
                dimension -> Name.of(dimension).findIn(from.heading().names()).isEmpty())) {
            throw to.name()
                    .error(
                            ErrorCode.INVALID_MODEL,
                            "The key of " + quoted(target) + " has " + quoted(missing) + ", but "
                                    + quoted(from.name().text()) + " has no column of that name.",
                            "Say what matches it, as in `on ... == " + Spelling.escapedName(missing) + "`.",
                            "Or turn the link round: it goes from the many to the one.");
        }
        Syntax.within(
                to.name().location(),
                () -> Steps.join(
                        from.rows(),
                        Step.BinaryOperation.LEFT_ASSOCIATE,
                        Steps.select(to.rows(), List.empty()),
                        pairs));
        List<Condition> given = pairs.map(pair -> new Condition(
                pair.left(), pair.comparison(), ((Name) pair.right().bare()).text()));
        List<Condition> byName =
                unpaired.map(dimension -> new Condition(own(from, Syntax.name(dimension)), Scalar.EQUAL, dimension));
        return new Link(from.name().text(), target, byName.appendAll(given));
    }

    /** One side of a pair, with the exact names of its table's columns. */
    private static UnresolvedExpression own(TableDefinition table, UnresolvedExpression side) {
        return Syntax.replace(side, part -> {
            if (!(part instanceof Name name)) {
                return Option.none();
            }
            for (String other : name.table()
                    .filter(written -> Name.of(written)
                            .findIn(table.roleOf().toList().prepend(table.name().text()))
                            .isEmpty())) {
                throw name.error(
                        ErrorCode.INVALID_MODEL,
                        "This side of the pair reads " + quoted(table.name().text()) + ", not " + quoted(other) + ".",
                        "A pair has the linking table on its left, and the linked one on its right.");
            }
            return Option.of(new Name(
                    TableGraph.column(table, name), UnresolvedExpression.Side.EITHER, name.kind(), name.location()));
        });
    }

    public List<Step.Pair> pairs() {
        return conditions.map(Condition::pair);
    }

    /** Whether it only compares by equality. */
    public boolean isExact() {
        return conditions.forAll(condition -> condition.comparison() == Scalar.EQUAL);
    }

    /** As a script writes it after {@code link}. */
    public String text(TableGraph tables) {
        String target = tables.table(to)
                        .roleOf()
                        .map(base -> Spelling.name(base) + " as ")
                        .getOrElse("")
                + Spelling.name(to);
        List<String> pairs = conditions.map(each -> each.column().contains(each.dimension())
                ? Spelling.name(each.dimension())
                : Syntax.text(Syntax.call(each.comparison(), each.value(), Syntax.name(each.dimension()))));
        return Spelling.name(from) + " -> " + target + (pairs.isEmpty() ? "" : pairs.mkString(" on ", ", ", ""));
    }
}
