package dev.orthant.bench.cliff;

import java.util.List;
import java.util.stream.IntStream;

/** Queries of raw facts in which a column has a declared order. */
final class OrderShapes {
    private OrderShapes() {}

    static List<QueryShape> all() {
        return List.of(
                new QueryShape("order-listed", 1, OrderShapes::listed),
                new QueryShape("order-by", 1, OrderShapes::computed));
    }

    private static String listed(QueryDraft draft) {
        FactColumn column = draft.column(ValueKind.ORDERED, Distribution.ANY);
        int count = draft.tables.count(column);
        List<String> values = IntStream.range(0, draft.oneOf(List.of(3, 12, 200)))
                .mapToObj(unused -> QueryDraft.literal(column.kind().value(draft.below(count), count)))
                .distinct()
                .toList();
        String compared = "where %1$s <= " + values.get(values.size() / 2).replace("%", "%%") + " | by { n = count() }";
        return "facts | order %s as (%s) | ".formatted(column.name(), String.join(", ", values))
                + (draft.below(4) == 0 ? compared : use(draft)).formatted(column.name());
    }

    private static String computed(QueryDraft draft) {
        String column = draft.column(ValueKind.ORDERED, Distribution.ANY).name();
        return "facts | order %s by %s%s | ".formatted(column, draft.exactSum(), draft.oneOf("", " desc"))
                + use(draft).formatted(column);
    }

    /** Steps that follow the order of the column {@code %1$s}. */
    private static String use(QueryDraft draft) {
        return switch (draft.below(3)) {
            case 0 -> "by %1$s { n = count() } | restrict %1$s to first 10";
            case 1 -> "by %1$s { n = count() } | derive { so_far = cumulative(n) along %1$s }";
            default -> "by " + draft.smallKey() + " as k { x = max(%1$s) }";
        };
    }
}
