package dev.orthant.bench.cliff;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Queries of the raw facts that search another cube, or that make several cells of each fact. */
final class SearchShapes {
    private SearchShapes() {}

    static List<QueryShape> all() {
        return List.of(
                new QueryShape(
                        "nearest-by",
                        2,
                        draft -> "facts | %s | by label { m = %s }".formatted(nearest(draft, List.of()), plain(draft))),
                new QueryShape(
                        "nearest-cells",
                        1,
                        draft -> "facts | %s | select { tier, weight }"
                                .formatted(nearest(draft, List.of(draft.column(ValueKind.ANY, Distribution.SMALL))))),
                new QueryShape("unpivot", 2, draft -> {
                    Set<ValueKind> kind = Set.of(draft.oneOf(CliffTables.MEASURES));
                    String[] columns = Stream.generate(
                                    () -> draft.column(kind, Distribution.ANY).name())
                            .limit(3)
                            .distinct()
                            .toArray(String[]::new);
                    return "facts | derive { k = %s } | unpivot (%s) into measure, x | by %s { n = count(), m = %s(x) }"
                            .formatted(
                                    draft.smallKey(),
                                    String.join(", ", columns),
                                    draft.oneOf("measure", "k", "k, measure"),
                                    draft.oneOf("max", "avg"));
                }),
                new QueryShape("ancestors", 1, draft -> {
                    int values = draft.tables.rows() / draft.oneOf(List.of(10, 100, 1000));
                    return ("hierarchy h (id ->* boss) from (facts | where id <= %d | derive { boss = cast(floor(id / %s) as integer) });"
                                    + " facts | by h.boss(1 + id %% %d) { m = %s }")
                            .formatted(values, draft.oneOf("4", "20"), values, plain(draft));
                }));
    }

    /** An associate that matches these keys exactly, and the nearest value of one more. */
    private static String nearest(QueryDraft draft, List<FactColumn> equal) {
        FactColumn searched = draft.column(ValueKind.ORDERED, Distribution.ANY);
        List<FactColumn> keys =
                Stream.concat(equal.stream(), Stream.of(searched)).distinct().toList();
        return "%s %s on %s %s %3$s"
                .formatted(
                        draft.oneOf("associate", "left associate"),
                        draft.use(draft.tables.lookup(keys)),
                        searched.name(),
                        draft.oneOf(">=", ">", "<=", "<"));
    }

    private static String plain(QueryDraft draft) {
        return draft.aggregate(Formula.PLAIN_AGGREGATES);
    }
}
