package dev.orthant.dsl.syntax;

import dev.orthant.algebra.model.OrthantException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognizes the syntax of SQL and other query languages, and says what to write instead. */
final class SyntaxHints {
    private static final String BY = "`| by a, b { total = sum(x) }`";

    private static final String SORT = "Ordering is spelt `sort` here: `| sort total desc`.";

    private SyntaxHints() {}

    static Optional<OrthantException> explain(ErrorContext here) {
        return statement(here)
                .or(() -> foreignStep(here))
                .or(() -> capitals(here))
                .or(() -> braces(here))
                .or(() -> clause(here));
    }

    private static Optional<OrthantException> statement(ErrorContext here) {
        int start = -here.position();
        if (start < -1 || here.isInModel() || here.startsStatement()) {
            return Optional.empty();
        }
        String first = here.lower(start);
        if (Set.of("select", "from", "with").contains(first)) {
            return Optional.of(here.error(
                    start,
                    "A script is not SQL.",
                    "A query starts with its source, and steps follow: `load \"sales.csv\" | where year == 1995"
                            + " | by product { total = sum(sales) }`."));
        } else if (start == -1 && here.is(0, "=") && !first.equals("let")) {
            return Optional.of(here.error(start, "To name a query, start with `let`: `let name = ...;`."));
        } else if (Keywords.STEPS.contains(first)) {
            return Optional.of(here.error(
                    start,
                    "`" + first + "` is a step, so a source and a `|` come before it: `cube | " + first + " ...`."));
        }
        return Optional.empty();
    }

    private static Optional<OrthantException> foreignStep(ErrorContext here) {
        // The step `order` takes a name first, so SQL's `order by x` fails only at the `x`.
        if (here.is(-2, "order") && here.is(-1, "by") && here.is(-3, "|")) {
            return Optional.of(here.error(-2, SORT));
        }
        boolean afterBar = here.is(-1, "|");
        boolean sql =
                Set.of("by", "join").contains(here.lower(1)) || here.lower(0).equals("having");
        return afterBar || (sql && here.accepts("|"))
                ? Optional.ofNullable(step(here, here.lower(0)))
                : Optional.empty();
    }

    private static @Nullable OrthantException step(ErrorContext here, String word) {
        return switch (word) {
            case "group", "groupby", "group_by", "aggregate", "summarize", "summarise" ->
                here.error("Grouping is spelt `by` here, with the aggregates in braces: " + BY + ".");
            case "order", "orderby", "order_by", "arrange" -> here.error(SORT);
            case "having" -> here.error("There is no `having`.", "Put a `| where ...` after the `by`.");
            case "filter" -> here.error("Filtering is spelt `where` here: `| where x > 0`.");
            case "mutate", "extend", "compute" ->
                here.error("New members come from `derive`: `| derive { y = x * 2 }`.");
            case "take", "head", "fetch" -> here.error("Write `| limit n` to show the first cells.");
            case "distinct" -> here.error("For the distinct values of some columns, write `| by a, b {}`.");
            case "count" -> here.error("To count the cells, write `| by { n = count() }`.");
            case "rollup", "cube", "sets" ->
                here.error("`" + word + "` is a key of `by`: `| by " + word + "(a, b) { total = sum(x) }`.");
            case "inner" -> here.error("An inner join is spelt `join` here: `| join other on k`.");
            case "outer" -> here.error("An outer join is spelt `left join` or `full join` here.");
            case "right" -> here.error("There is no `right join`.", "Swap the cubes, and write `left join`.");
            default -> null;
        };
    }

    /** A keyword in capitals reads as a name, so the error may show only at the token after it. */
    private static Optional<OrthantException> capitals(ErrorContext here) {
        boolean fitsInLowerCase = !here.is(-1, here.lower(-1)) && !here.isAtEnd() && here.fitsAfter(here.lower(-1));
        if (fitsInLowerCase || (here.is(-1, "CASE") && here.lower(0).equals("when"))) {
            return Optional.of(lowerCase(here, -1));
        }
        boolean step = Keywords.STEPS.contains(here.lower(0));
        return !here.word(0).equals(here.lower(0)) && (here.accepts(here.lower(0)) || (step && here.accepts("|")))
                ? Optional.of(lowerCase(here, 0))
                : Optional.empty();
    }

    private static OrthantException lowerCase(ErrorContext here, int offset) {
        String hint = "Write `" + here.lower(offset) + "` instead of `" + here.word(offset) + "`.";
        return here.error(offset, "Keywords are in lower case.", hint);
    }

    private static Optional<OrthantException> braces(ErrorContext here) {
        String step = here.step();
        if (here.is(-2, "|") && (step.equals("select") || step.equals("derive"))) {
            return Optional.of(here.error(
                    here.is(0, "*")
                            ? "A pipeline shows every column by itself, so leave out `" + step + " *`."
                            : "The members of `" + step + "` go in braces: `" + step
                                    + (step.equals("select") ? " { a, b }`." : " { y = x * 2 }`.")));
        }
        boolean ends = here.is(0, "", "|", ";", ")");
        if (ends && (step.equals("by") || step.equals("merge")) && here.accepts("{")) {
            return Optional.of(here.missing("`" + step + "` ends with its members in braces, such as"
                    + " `{ n = count() }`, or with `{}` for none."));
        }
        return here.errorIf(
                here.is(0, "as") && here.isIn("{"),
                "In braces the name comes first: write `total = sum(x)`, not `sum(x) as total`.");
    }

    private static Optional<OrthantException> clause(ErrorContext here) {
        String before = here.lower(-1);
        String step = here.step();
        if (step.equals("unpivot") && here.word(0).matches("\\d+") && here.accepts("into")) {
            return Optional.of(
                    here.error("A name that starts with a digit goes in backticks: `" + here.word(0) + "`."));
        } else if (before.equals("by") && here.is(-2, "sort")) {
            return Optional.of(here.error("`sort` takes no `by`: write `| sort total desc`."));
        } else if (before.equals("case")) {
            return Optional.of(here.error(
                    "`case` takes whole conditions: `case when x == 1 then a else b end`.",
                    "A column named case goes in backticks."));
        } else if (before.equals("is")
                || (before.equals("not") && here.lower(-2).equals("is"))) {
            return Optional.of(
                    here.error("`is` tests only for `null` and `all`.", "Compare values with `==` or `!=`."));
        }
        return switch (here.lower(0)) {
            case "=" -> equalsSign(here);
            case "==" -> here.errorIf(here.accepts("="), "`==` compares.", "To give a name or a value, write `=`.");
            case "*" ->
                here.errorIf(
                        before.equals("(") && here.lower(-2).equals("count"),
                        "Write `count()` to count the cells: it takes no `*`.");
            case "all" -> all(here, before);
            case "with", "(" ->
                here.errorIf(
                        followsDimensions(here),
                        "After a file come its types, then `with (...)`, and `dimensions (...)` last.");
            case "outer" -> here.errorIf(here.accepts("join"), "Leave out `outer`: write `" + before + " join`.");
            case "using" -> here.errorIf(here.accepts("on"), "Write `on a, b` instead of `using (a, b)`.");
            case "over" ->
                here.errorIf(
                        before.equals(")"),
                        "There is no `over`.",
                        "Write `sum(x) per (a)` for a partition, and `cumulative(x) along d` for an order.");
            case "filter" ->
                here.errorIf(
                        before.equals(")") && here.is(1, "("),
                        "The condition goes inside the aggregate: `sum(x where condition)`.");
            case "ilike" -> here.errorIf(here.accepts("like"), "There is no `ilike`.", "Write `lower(x) like \"p%\"`.");
            case "nulls" ->
                here.errorIf(
                        step.equals("sort"),
                        "Nulls always sort last.",
                        "To put them first, write `sort x is not null, x`.");
            case "asc", "desc" ->
                here.errorIf(
                        Set.of("top", "bottom").contains(step) && here.accepts("|"),
                        "`" + step + "` takes no direction: `top` keeps the greatest, and `bottom` the least.");
            case "offset" ->
                here.errorIf(step.equals("limit"), "`limit` has no `offset`.", "Filter on `rank(x)` instead.");
            case "[" ->
                here.errorIf(here.accepts("case"), "A name with spaces goes in backticks, not in square brackets.");
            default -> Optional.empty();
        };
    }

    private static boolean followsDimensions(ErrorContext here) {
        int offset = -1;
        while (offset > -here.position() && !here.is(offset, "(")) {
            offset--;
        }
        return here.is(-1, ")") && here.is(offset - 1, "dimensions");
    }

    private static Optional<OrthantException> equalsSign(ErrorContext here) {
        boolean bare = here.is(-2, "by", "drill", ",", "(");
        if (Set.of("by", "drill").contains(here.step()) && bare && here.accepts("as")) {
            return Optional.of(
                    here.error("A key takes its name from `as`: write `year(date) as y`.", "To compare, write `==`."));
        } else if (here.step().equals("rename")) {
            return Optional.of(here.error("Write `rename old as new`."));
        }
        boolean reserved = here.isIn("{") && here.is(-1, "true", "false", "null");
        return here.errorIf(here.accepts("==") && !reserved, "Write `==` to compare: one `=` only gives a name.");
    }

    private static Optional<OrthantException> all(ErrorContext here, String before) {
        if (before.equals("union")) {
            return Optional.of(here.error("Write `union` alone.", "It appends raw facts, duplicates and all."));
        }
        return here.errorIf(here.is(-1, "==", "!="), "ALL is not a value.", "Write `d is all` or `d is not all`.");
    }
}
