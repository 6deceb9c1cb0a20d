package dev.orthant.bench.cliff;

import dev.orthant.bench.cliff.CliffTables.CubePair;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Queries of cubes that have dimensions of their own. */
final class CubeShapes {
    private static final List<CubePair> SERIES = List.of(
            new CubePair(ValueKind.INTEGER, Optional.of(ValueKind.DATE), true),
            new CubePair(ValueKind.HASH, Optional.of(ValueKind.INTEGER), false),
            new CubePair(ValueKind.NAME, Optional.of(ValueKind.DATE), false));

    private static final List<CubePair> PAIRS = Stream.concat(
                    SERIES.stream(),
                    Stream.of(
                            new CubePair(ValueKind.HASH, Optional.empty(), false),
                            new CubePair(ValueKind.WORD, Optional.empty(), false),
                            new CubePair(ValueKind.TIME, Optional.empty(), true)))
            .toList();

    private CubeShapes() {}

    /** Each is a template, whose placeholders {@link #fill} describes. */
    static List<QueryShape> all() {
        String both = "{ x = left.$m, y = right.$m }";
        return List.of(
                shape("join", PAIRS, "$actual | join $planned " + both),
                shape(
                        "outer-join",
                        PAIRS,
                        "$actual | left join $planned " + both,
                        "$actual | full join $planned " + both),
                shape(
                        "union",
                        PAIRS,
                        "$actual | union $planned | select { $m }",
                        "$actual | union $planned { x = coalesce(left.$m, 0) + coalesce(right.$m, 0) }"),
                shape("intersect", PAIRS, "$actual | intersect $planned | select { $m }"),
                shape(
                        "except",
                        PAIRS,
                        "$actual | except $planned | select { $m }",
                        "$actual | except positions $planned | select { $m }"),
                shape(
                        "restrict",
                        PAIRS,
                        "$actual | restrict item > $item | by { x = sum($m) }",
                        "$actual | restrict item to top 100 | select { $m }",
                        "$actual | restrict item == max(item) | select { $m }"),
                shape(
                        "fill",
                        SERIES,
                        "$actual | fill period { $m = 0 }",
                        "$actual | fill period from $period { $m = 0 }"),
                shape(
                        "merge",
                        SERIES,
                        "$actual | merge period to all { x = sum($m) }",
                        "$actual | merge period to $coarse as part { x = max($m) }"),
                shape(
                        "reshape",
                        SERIES,
                        "$actual | restrict period == $period | destroy period | select { $m }",
                        "$actual | push period as p | pull $m as d | where p > $period"),
                shape(
                        "running",
                        SERIES,
                        "$actual | select { x = cumulative($m) along period }",
                        "$actual | select { x = running_sum($m, 7) along period }",
                        "$actual | select { x = running_avg($m, 30) along period }"),
                shape(
                        "running-periods",
                        SERIES.stream()
                                .filter(pair -> pair.period().equals(Optional.of(ValueKind.DATE)))
                                .toList(),
                        "$actual | select { x = running_sum($m, 7 days) along period }",
                        "$actual | select { x = running_avg($m, 3 months) along period }"),
                shape(
                        "along-member",
                        PAIRS,
                        "$actual | select { x = previous($m) along ($m desc) }",
                        "$actual | select { x = dense_rank($m) }"),
                shape(
                        "other-per",
                        SERIES,
                        "$actual | by period, top 3 item by max($m) per (period) else null { n = count() }"),
                shape(
                        "neighbour",
                        SERIES,
                        "$actual | select { x = $m - previous($m) along period }",
                        "$actual | select { x = next($m) along period }",
                        "$actual | select { x = carry(case when $m > 50 then $m end) along period }",
                        "$actual | select { x = $m at (period = $before) }"));
    }

    private static QueryShape shape(String name, List<CubePair> pairs, String... templates) {
        return new QueryShape(name, 1, draft -> fill(draft.oneOf(templates), draft.oneOf(pairs), draft));
    }

    /**
     * {@code $actual} and {@code $planned} are the cubes, {@code $m} a member, and {@code $item} and {@code $period}
     * coordinates. {@code $before} is the period before a cell's, and {@code $coarse} a group of periods.
     */
    private static String fill(String template, CubePair pair, QueryDraft draft) {
        String script = template;
        for (String side : List.of("actual", "planned")) {
            if (script.contains("$" + side)) {
                script = script.replace("$" + side, draft.use(draft.tables.cube(pair, side)));
            }
        }
        int items = draft.tables.items(pair);
        ValueKind period = pair.period().orElse(ValueKind.INTEGER);
        return script.replace("$m", CliffTables.measure(draft.oneOf(CliffTables.MEASURES)))
                .replace("$item", QueryDraft.literal(pair.item().value(draft.below(items), items)))
                .replace("$period", QueryDraft.literal(CliffTables.period(period, draft.below(CliffTables.PERIODS))))
                .replace("$before", period == ValueKind.DATE ? "add_days(period, -1)" : "period - 1")
                .replace("$coarse", period == ValueKind.DATE ? "month_start(period)" : "bucket(period, 10)");
    }
}
