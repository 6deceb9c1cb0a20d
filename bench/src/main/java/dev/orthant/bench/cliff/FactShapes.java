package dev.orthant.bench.cliff;

import static dev.orthant.bench.cliff.Formula.AGGREGATES;
import static dev.orthant.bench.cliff.Formula.NESTED_AGGREGATES;
import static dev.orthant.bench.cliff.Formula.PLAIN_AGGREGATES;
import static dev.orthant.bench.cliff.ValueKind.AMOUNTS;
import static dev.orthant.bench.cliff.ValueKind.ANY;
import static dev.orthant.bench.cliff.ValueKind.ORDERED;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Queries of the raw facts. */
final class FactShapes {
    private FactShapes() {}

    static List<QueryShape> all() {
        return Stream.of(
                        filters(), groupings(), rankings(), windows(), lookups(), SearchShapes.all(), OrderShapes.all())
                .flatMap(List::stream)
                .toList();
    }

    private static List<QueryShape> filters() {
        return List.of(
                new QueryShape(
                        "where-total",
                        3,
                        draft -> "facts | where %s | by { n = count(), m = %s }"
                                .formatted(draft.condition(), plain(draft))),
                new QueryShape(
                        "where-function",
                        4,
                        draft -> "facts | where %s | by { n = count() }".formatted(draft.conditionOnFunction())),
                new QueryShape(
                        "where-cells",
                        2,
                        draft -> "facts | where %s %s %s | select { x = %s }"
                                .formatted(
                                        draft.condition(),
                                        draft.oneOf("and", "and", "or"),
                                        draft.condition(),
                                        column(draft, ANY))),
                new QueryShape(
                        "where-by",
                        3,
                        draft -> "facts | where %s | by %s as k { m = %s }"
                                .formatted(draft.condition(), draft.key(), any(draft))),
                new QueryShape("derive", 2, draft -> "facts | derive { x = %s }".formatted(draft.function())),
                new QueryShape("select", 3, draft -> "facts | select { x = %s }".formatted(draft.function())),
                new QueryShape(
                        "append",
                        1,
                        draft -> "%s | union %s | by %s as k { m = %s }"
                                .formatted(draft.batch("earlier"), draft.batch("later"), draft.key(), plain(draft))));
    }

    private static List<QueryShape> groupings() {
        return List.of(
                new QueryShape("total", 4, draft -> "facts | by { m = %s }".formatted(any(draft))),
                new QueryShape(
                        "by", 8, draft -> "facts | by %s as k { m = %s }".formatted(column(draft, ANY), any(draft))),
                new QueryShape(
                        "by-small",
                        3,
                        draft -> "facts | by %s { m = %s, p = %s }"
                                .formatted(draft.smallKey(), any(draft), plain(draft))),
                new QueryShape(
                        "by-function", 6, draft -> "facts | by %s as k { n = count() }".formatted(draft.function())),
                new QueryShape(
                        "of-function",
                        4,
                        draft -> "facts | by %s { m = %s }".formatted(draft.smallKey(), draft.aggregateOfFunction())),
                new QueryShape(
                        "by-two",
                        3,
                        draft -> "facts | by %s as k, %s as l { m = %s }"
                                .formatted(draft.key(), draft.key(), plain(draft))),
                new QueryShape(
                        "by-three",
                        1,
                        draft -> "facts | by %s, %s, %s as k { n = count(), m = %s }"
                                .formatted(draft.smallKey(), draft.smallKey(), draft.key(), plain(draft))),
                new QueryShape("distinct", 1, draft -> "facts | by %s as k {}".formatted(draft.key())),
                new QueryShape(
                        "nested",
                        3,
                        draft -> "facts | by %s as k { m = %s }"
                                .formatted(column(draft, ANY), draft.aggregate(NESTED_AGGREGATES))),
                new QueryShape(
                        "having",
                        1,
                        draft ->
                                "facts | by %s as k { n = count() } | where n > 1 | rename n as size | by size { keys = count() }"
                                        .formatted(draft.key())),
                new QueryShape(
                        "rollup",
                        2,
                        draft -> "facts | by rollup(%s, %s as k) { m = %s }"
                                .formatted(draft.smallKey(), draft.key(), plain(draft))),
                new QueryShape(
                        "cube",
                        2,
                        draft -> "facts | by cube(%s, %s) { m = %s }"
                                .formatted(draft.smallKey(), draft.smallKey(), any(draft))),
                new QueryShape(
                        "sets",
                        1,
                        draft -> "facts | by sets((%s), (%s as k), ()) { m = %s }"
                                .formatted(draft.smallKey(), draft.key(), plain(draft))),
                new QueryShape(
                        "share",
                        1,
                        draft ->
                                "facts | by %s, rollup(%s as k) { m = %s } | derive { share = m / m at (k = all) } | where k is not all"
                                        .formatted(draft.smallKey(), draft.smallKey(), draft.exactSum())),
                new QueryShape(
                        "top-and-other",
                        1,
                        draft -> "facts | by top 10 %s by %s else \"Other\" { n = count() }"
                                .formatted(column(draft, ValueKind.TEXTS), draft.exactSum())),
                new QueryShape(
                        "drill",
                        1,
                        draft -> "facts | by %s { m = %s } | top 3 by m | drill %s as k"
                                .formatted(draft.smallKey(), draft.exactSum(), draft.key())));
    }

    private static List<QueryShape> rankings() {
        return List.of(
                new QueryShape(
                        "top",
                        2,
                        draft -> "facts | %s by %s"
                                .formatted(extreme(draft, "10", "100", "10000"), draft.value(ORDERED))),
                new QueryShape(
                        "top-per",
                        2,
                        draft -> "facts | %s by %s per (%s)"
                                .formatted(extreme(draft, "1", "3", "20"), draft.value(ORDERED), draft.key())),
                new QueryShape(
                        "top-ties",
                        1,
                        draft -> "facts | %s by %s%s with ties"
                                .formatted(extreme(draft, "1", "10"), column(draft, ORDERED), sometimesPer(draft))),
                new QueryShape(
                        "top-groups",
                        1,
                        draft -> "facts | by %s as k { m = %s } | top 10 by m"
                                .formatted(column(draft, ANY), draft.exactSum())),
                new QueryShape(
                        "sort-limit",
                        1,
                        draft -> "facts | sort %s%s, %s | limit 100"
                                .formatted(column(draft, ANY), draft.oneOf("", " desc"), column(draft, ORDERED))),
                new QueryShape(
                        "sort-groups",
                        1,
                        draft -> "facts | by %s as k { n = count() } | sort n desc | limit 20"
                                .formatted(column(draft, ANY))));
    }

    private static List<QueryShape> windows() {
        return List.of(
                new QueryShape(
                        "rank",
                        2,
                        draft -> "facts | select { x = rank(%s%s)%s }"
                                .formatted(column(draft, ORDERED), draft.oneOf("", " desc"), sometimesPer(draft))),
                new QueryShape(
                        "ntile",
                        1,
                        draft -> "facts | derive { x = ntile(%s, 10)%s } | by x { m = %s }"
                                .formatted(column(draft, ORDERED), sometimesPer(draft), plain(draft))),
                new QueryShape("per", 2, draft -> "facts | select { x = %s }".formatted(per(any(draft), draft.key()))),
                new QueryShape(
                        "where-per",
                        1,
                        draft -> "facts | where %1$s == max(%1$s) per (%2$s)"
                                .formatted(column(draft, ORDERED), draft.key())),
                new QueryShape(
                        "cumulative-facts",
                        1,
                        draft -> "facts | select { x = cumulative(%s) along id%s }"
                                .formatted(column(draft, AMOUNTS), sometimesPer(draft))),
                new QueryShape(
                        "previous-facts",
                        1,
                        draft -> "facts | select { x = previous(%s) along id%s }"
                                .formatted(column(draft, ANY), sometimesPer(draft))));
    }

    private static List<QueryShape> lookups() {
        return List.of(
                new QueryShape(
                        "associate-by",
                        3,
                        draft -> "facts | %s %s | by label { m = %s }"
                                .formatted(associate(draft), lookup(draft), plain(draft))),
                new QueryShape(
                        "associate-cells",
                        2,
                        draft -> "facts | %s %s | select { label, weight }".formatted(associate(draft), lookup(draft))),
                new QueryShape("associate-two-keys", 1, draft -> {
                    List<FactColumn> keys =
                            List.of(draft.column(ANY, Distribution.SMALL), draft.column(ORDERED, Distribution.ANY));
                    return "facts | %s %s | by tier { m = avg(weight) }"
                            .formatted(associate(draft), draft.use(draft.tables.lookup(keys)));
                }),
                new QueryShape(
                        "star",
                        2,
                        draft ->
                                "facts | associate (%s | select { tier }) | associate (%s | select { label }) | where tier <= %d | by label { m = %s }"
                                        .formatted(lookup(draft), lookup(draft), 1 + draft.below(5), plain(draft))),
                new QueryShape("hierarchy", 1, draft -> {
                    FactColumn key = draft.column(ORDERED, Distribution.ANY);
                    return "hierarchy h (%s %s label) from %s; facts | by rollup(h.label) { m = %s }"
                            .formatted(
                                    key.name(),
                                    draft.oneOf("->", "->>"),
                                    draft.use(draft.tables.lookup(List.of(key))),
                                    plain(draft));
                }),
                new QueryShape("join-groups", 1, draft -> {
                    String key = column(draft, ORDERED);
                    return "facts | where %s | by %s { n = count() } | %s (facts | by %s { m = %s })"
                            .formatted(
                                    draft.condition(),
                                    key,
                                    draft.oneOf("join", "left join", "full join"),
                                    key,
                                    plain(draft));
                }),
                new QueryShape(
                        "cross-join",
                        1,
                        draft -> "facts | by %s as k { n = count() } | cross join (facts | by %s as l { m = %s })"
                                .formatted(draft.smallKey(), draft.smallKey(), plain(draft))),
                new QueryShape("dimensions", 1, draft -> {
                    FactColumn key = draft.column(
                            Set.of(ValueKind.INTEGER, ValueKind.HASH, ValueKind.WORD, ValueKind.TIME),
                            Set.of(Distribution.DISTINCT));
                    return "%s | dimensions (%s) | where %s"
                            .formatted(draft.batch("earlier"), key.name(), draft.condition());
                }));
    }

    private static String column(QueryDraft draft, Set<ValueKind> kinds) {
        return draft.column(kinds, Distribution.ANY).name();
    }

    private static String plain(QueryDraft draft) {
        return draft.aggregate(PLAIN_AGGREGATES);
    }

    private static String any(QueryDraft draft) {
        return draft.aggregate(AGGREGATES);
    }

    private static String extreme(QueryDraft draft, String... counts) {
        return draft.oneOf("top ", "bottom ") + draft.oneOf(counts);
    }

    /** The clause follows the aggregate itself, so it goes inside the {@code length} of joined texts. */
    private static String per(String aggregate, String key) {
        int end = aggregate.length() - (aggregate.startsWith("length(") ? 1 : 0);
        return aggregate.substring(0, end) + " per (" + key + ")" + aggregate.substring(end);
    }

    private static String sometimesPer(QueryDraft draft) {
        return draft.below(3) == 0 ? "" : " per (" + column(draft, ANY) + ")";
    }

    private static String associate(QueryDraft draft) {
        return draft.oneOf("associate", "left associate");
    }

    private static String lookup(QueryDraft draft) {
        return draft.use(draft.tables.lookup(List.of(draft.column(ORDERED, Distribution.ANY))));
    }
}
