package dev.orthant.bench.outside;

import dev.orthant.algebra.model.Type;
import dev.orthant.bench.data.Draws;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import dev.orthant.bench.race.Contest;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** The ten group-by questions of db-benchmark (H2O.ai and DuckDB Labs), on data of its shape G1_1e7_1e2_0_0. */
public final class GroupByQuestions {
    public static final int ROWS = 10_000_000;

    private static final int FEW = 100;
    private static final Draws DRAWS = new Draws(1).named("groupby");

    private GroupByQuestions() {}

    /** DuckDB has ENUMs for the two small text keys. */
    public static GeneratedTable table(int rows) {
        String small = SharedColumns.enumOf(LongStream.rangeClosed(1, FEW).mapToObj(number -> label(number, 3)));
        return GeneratedTable.rawFacts(
                "x",
                rows,
                text("id1", FEW, 3).storedAs(small),
                text("id2", FEW, 3).storedAs(small),
                text("id3", rows / FEW, 10),
                SharedColumns.uniform(DRAWS, "id4", 1, FEW),
                SharedColumns.uniform(DRAWS, "id5", 1, FEW),
                SharedColumns.uniform(DRAWS, "id6", 1, rows / FEW),
                SharedColumns.uniform(DRAWS, "v1", 1, 5),
                SharedColumns.uniform(DRAWS, "v2", 1, 15),
                SharedColumns.measure(DRAWS, "v3"));
    }

    private static GeneratedColumn text(String name, int values, int digits) {
        Draws own = DRAWS.named(name);
        return GeneratedColumn.of(name, Type.TEXT, row -> label(1 + own.below(row, values), digits));
    }

    private static String label(long number, int digits) {
        String text = Long.toString(number);
        return "id" + "0".repeat(digits - text.length()) + text;
    }

    public static List<Contest> all(int rows) {
        GeneratedTable x = table(rows);
        String covariance = "(avg(v1 * v2) - avg(v1) * avg(v2)) * count() / (count() - 1)";
        return List.of(
                by(x, "g1-sum", "id1", "a = sum(v1)", "sum(v1) a"),
                by(x, "g2-two-keys", "id1, id2", "a = sum(v1)", "sum(v1) a"),
                by(x, "g3-text-key", "id3", "a = sum(v1), b = avg(v3)", "sum(v1) a, avg(v3) b"),
                by(x, "g4-means", "id4", "a = avg(v1), b = avg(v2), c = avg(v3)", "avg(v1) a, avg(v2) b, avg(v3) c"),
                by(x, "g5-sums", "id6", "a = sum(v1), b = sum(v2), c = sum(v3)", "sum(v1) a, sum(v2) b, sum(v3) c"),
                by(
                        x,
                        "g6-median-sd",
                        "id4, id5",
                        "a = median(v3), b = stddev(v3)",
                        "quantile_cont(v3, 0.5) a, stddev(v3) b"),
                by(x, "g7-range", "id3", "a = max(v1) - min(v2)", "max(v1) - min(v2) a"),
                question(
                        x,
                        "g8-top-two",
                        "x | top 2 by v3 per (id6) | select { id6, v3 }",
                        "SELECT id6, unnest(best) v3 FROM (SELECT id6, max(v3, 2) best FROM x GROUP BY id6)"),
                by(
                        x,
                        "g9-regression",
                        "id2, id4",
                        "a = power(" + covariance + " / stddev(v1) / stddev(v2), 2)",
                        "pow(corr(v1, v2), 2) a"),
                by(
                        x,
                        "g10-six-keys",
                        "id1, id2, id3, id4, id5, id6",
                        "a = sum(v3), b = count()",
                        "sum(v3) a, count(*) b"));
    }

    private static Contest by(GeneratedTable x, String name, String keys, String members, String aggregates) {
        return question(
                x,
                name,
                "x | by " + keys + " { " + members + " }",
                "SELECT " + keys + ", " + aggregates + " FROM x GROUP BY " + keys);
    }

    private static Contest question(GeneratedTable x, String name, String script, String sql) {
        return new Contest(name, script, List.of(x), Optional.of(sql));
    }
}
