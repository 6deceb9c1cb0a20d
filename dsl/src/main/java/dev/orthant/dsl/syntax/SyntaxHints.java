package dev.orthant.dsl.syntax;

import dev.orthant.algebra.model.OrthantException;
import java.util.Optional;
import java.util.Set;

/** Tells those who write SQL, or another query language, how it is spelt here. */
final class SyntaxHints {
    private static final String BY = "`| by a, b { total = sum(x) }`";

    private SyntaxHints() {}

    static Optional<OrthantException> explain(ErrorContext spot) {
        return statement(spot)
                .or(() -> foreignStep(spot))
                .or(() -> capitals(spot))
                .or(() -> braces(spot))
                .or(() -> clause(spot));
    }

    private static Optional<OrthantException> statement(ErrorContext spot) {
        int start = -spot.place();
        if (start < -1 || Keywords.STATEMENTS.contains(spot.lower(0))) {
            return Optional.empty();
        }
        String first = spot.lower(start);
        if (Set.of("select", "from", "with").contains(first)) {
            return Optional.of(spot.error(
                    start,
                    "A script is not SQL.",
                    "A query starts with its source, and steps follow: `load \"sales.csv\" | where year == 1995"
                            + " | by product { total = sum(sales) }`."));
        } else if (start == -1 && spot.word(0).equals("=") && !first.equals("let")) {
            return Optional.of(spot.error(start, "To name a query, start with `let`: `let name = ...;`."));
        } else if (Keywords.STEPS.contains(first)) {
            return Optional.of(spot.error(
                    start,
                    "`" + first + "` is a step, so a source and a `|` come before it: `cube | " + first + " ...`."));
        }
        return Optional.empty();
    }

    private static Optional<OrthantException> foreignStep(ErrorContext spot) {
        boolean afterBar = spot.word(-1).equals("|");
        boolean sql = spot.lower(1).equals("by")
                || spot.lower(1).equals("join")
                || spot.lower(0).equals("having");
        return afterBar || (sql && spot.accepts("|")) ? step(spot, spot.lower(0)) : Optional.empty();
    }

    private static Optional<OrthantException> step(ErrorContext spot, String word) {
        return Optional.ofNullable(
                switch (word) {
                    case "group", "groupby", "group_by", "aggregate", "summarize", "summarise" ->
                        spot.error("Grouping is spelt `by` here, with the aggregates in braces: " + BY + ".");
                    case "order", "orderby", "order_by", "arrange" ->
                        spot.error("Ordering is spelt `sort` here: `| sort total desc`.");
                    case "having" -> spot.error("There is no `having`.", "Put a `| where ...` after the `by`.");
                    case "filter" -> spot.error("Filtering is spelt `where` here: `| where x > 0`.");
                    case "mutate", "extend", "compute" ->
                        spot.error("New members come from `derive`: `| derive { y = x * 2 }`.");
                    case "take", "head", "fetch" -> spot.error("Write `| limit n` to show the first cells.");
                    case "distinct" -> spot.error("For the distinct values of some columns, write `| by a, b {}`.");
                    case "count" -> spot.error("To count the cells, write `| by { n = count() }`.");
                    case "rollup", "cube", "sets" ->
                        spot.error("`" + word + "` is a key of `by`: `| by " + word + "(a, b) { total = sum(x) }`.");
                    case "inner" -> spot.error("An inner join is spelt `join` here: `| join other on k`.");
                    case "outer" -> spot.error("An outer join is spelt `left join` or `full join` here.");
                    case "right" -> spot.error("There is no `right join`.", "Swap the cubes, and write `left join`.");
                    default -> null;
                });
    }

    /** A keyword in capitals reads as a name, so the error may show only at the token after it. */
    private static Optional<OrthantException> capitals(ErrorContext spot) {
        if (!spot.word(-1).equals(spot.lower(-1)) && !spot.isAtEnd() && spot.fitsAfter(spot.lower(-1))) {
            return Optional.of(lowerCase(spot, -1));
        }
        if (spot.word(-1).equals("CASE") && spot.lower(0).equals("when")) {
            return Optional.of(lowerCase(spot, -1));
        }
        boolean step = Keywords.STEPS.contains(spot.lower(0));
        return !spot.word(0).equals(spot.lower(0)) && (spot.accepts(spot.lower(0)) || (step && spot.accepts("|")))
                ? Optional.of(lowerCase(spot, 0))
                : Optional.empty();
    }

    private static OrthantException lowerCase(ErrorContext spot, int offset) {
        return spot.error(
                offset,
                "Keywords are in lower case.",
                "Write `" + spot.lower(offset) + "` instead of `" + spot.word(offset) + "`.");
    }

    private static Optional<OrthantException> braces(ErrorContext spot) {
        String step = spot.step();
        if (spot.word(-2).equals("|") && (step.equals("select") || step.equals("derive"))) {
            return Optional.of(spot.error(
                    spot.word(0).equals("*")
                            ? "A pipeline shows every column by itself, so leave out `" + step + " *`."
                            : "The members of `" + step + "` go in braces: `" + step
                                    + (step.equals("select") ? " { a, b }`." : " { y = x * 2 }`.")));
        }
        boolean ends = Set.of("", "|", ";", ")").contains(spot.word(0));
        if (ends && (step.equals("by") || step.equals("merge")) && spot.accepts("{")) {
            return Optional.of(spot.missing("`" + step + "` ends with its members in braces, such as"
                    + " `{ n = count() }`, or with `{}` for none."));
        }
        return spot.word(0).equals("as") && spot.isIn("{")
                ? Optional.of(
                        spot.error("In braces the name comes first: write `total = sum(x)`, not `sum(x) as total`."))
                : Optional.empty();
    }

    private static Optional<OrthantException> clause(ErrorContext spot) {
        String before = spot.lower(-1);
        if (before.equals("by") && spot.word(-2).equals("sort")) {
            return Optional.of(spot.error("`sort` takes no `by`: write `| sort total desc`."));
        } else if (before.equals("case")) {
            return Optional.of(spot.error(
                    "`case` takes whole conditions: `case when x == 1 then a else b end`.",
                    "A column named case goes in backticks."));
        } else if (before.equals("is")
                || (before.equals("not") && spot.lower(-2).equals("is"))) {
            return Optional.of(
                    spot.error("`is` tests only for `null` and `all`.", "Compare values with `==` or `!=`."));
        }
        return Optional.ofNullable(
                switch (spot.lower(0)) {
                    case "=" -> equalsSign(spot).orElse(null);
                    case "==" ->
                        spot.accepts("=")
                                ? spot.error("`==` compares.", "To give a name or a value, write `=`.")
                                : null;
                    case "*" ->
                        before.equals("(") && spot.lower(-2).equals("count")
                                ? spot.error("Write `count()` to count the cells: it takes no `*`.")
                                : null;
                    case "all" -> all(spot, before).orElse(null);
                    case "with", "(" ->
                        followsDimensions(spot)
                                ? spot.error(
                                        "After a file come its types, then `with (...)`, and `dimensions (...)` last.")
                                : null;
                    case "outer" ->
                        spot.accepts("join") ? spot.error("Leave out `outer`: write `" + before + " join`.") : null;
                    case "using" ->
                        spot.accepts("on") ? spot.error("Write `on a, b` instead of `using (a, b)`.") : null;
                    case "over" ->
                        before.equals(")")
                                ? spot.error(
                                        "There is no `over`.",
                                        "Write `sum(x) per (a)` for a partition, and `cumulative(x) along d` for an order.")
                                : null;
                    case "filter" ->
                        before.equals(")") && spot.word(1).equals("(")
                                ? spot.error("The condition goes inside the aggregate: `sum(x where condition)`.")
                                : null;
                    case "ilike" ->
                        spot.accepts("like")
                                ? spot.error("There is no `ilike`.", "Write `lower(x) like \"p%\"`.")
                                : null;
                    case "nulls" ->
                        spot.step().equals("sort")
                                ? spot.error(
                                        "Nulls always sort last.", "To put them first, write `sort x is not null, x`.")
                                : null;
                    case "asc", "desc" ->
                        Set.of("top", "bottom").contains(spot.step()) && spot.accepts("|")
                                ? spot.error("`" + spot.step()
                                        + "` takes no direction: `top` keeps the greatest, and `bottom` the least.")
                                : null;
                    case "offset" ->
                        spot.step().equals("limit")
                                ? spot.error("`limit` has no `offset`.", "Filter on `rank(x)` instead.")
                                : null;
                    case "[" ->
                        spot.accepts("case")
                                ? spot.error("A name with spaces goes in backticks, not in square brackets.")
                                : null;
                    default -> null;
                });
    }

    private static boolean followsDimensions(ErrorContext spot) {
        int offset = -1;
        while (offset > -spot.place() && !spot.word(offset).equals("(")) {
            offset--;
        }
        return spot.word(-1).equals(")") && spot.word(offset - 1).equals("dimensions");
    }

    private static Optional<OrthantException> equalsSign(ErrorContext spot) {
        boolean bare = Set.of("by", "drill", ",", "(").contains(spot.word(-2));
        if (Set.of("by", "drill").contains(spot.step()) && bare && spot.accepts("as")) {
            return Optional.of(
                    spot.error("A key takes its name from `as`: write `year(date) as y`.", "To compare, write `==`."));
        } else if (spot.step().equals("rename")) {
            return Optional.of(spot.error("Write `rename old as new`."));
        }
        boolean reserved = spot.isIn("{") && Set.of("true", "false", "null").contains(spot.word(-1));
        return spot.accepts("==") && !reserved
                ? Optional.of(spot.error("Write `==` to compare: one `=` only gives a name."))
                : Optional.empty();
    }

    private static Optional<OrthantException> all(ErrorContext spot, String before) {
        if (before.equals("union")) {
            return Optional.of(spot.error("Write `union` alone.", "It appends raw facts, duplicates and all."));
        }
        return before.equals("==") || before.equals("!=")
                ? Optional.of(spot.error("ALL is not a value.", "Write `d is all` or `d is not all`."))
                : Optional.empty();
    }
}
