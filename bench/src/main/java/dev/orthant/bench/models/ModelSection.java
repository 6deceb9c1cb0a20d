package dev.orthant.bench.models;

import dev.orthant.algebra.Cube;
import dev.orthant.bench.data.GeneratedTable;
import dev.orthant.bench.harness.Ratios;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.bench.outside.StarQueries;
import dev.orthant.bench.outside.StarQueries.StarQuery;
import dev.orthant.bench.outside.StarSchema;
import dev.orthant.bench.race.Contest;
import dev.orthant.bench.race.DuckDbSide;
import dev.orthant.bench.race.MemorySide;
import dev.orthant.bench.race.ResultDigest;
import dev.orthant.bench.race.ResultReader;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What a model costs beside direct scripts, and how its report compares with SQL that is written by hand. */
public final class ModelSection extends Section {
    private final List<StarQuery> queries = StarQueries.withQuestions(StarSchema.ROWS);

    /** It holds the star's data, from the first row to the last. */
    private MemorySide memory = new MemorySide();

    public ModelSection() {
        super("models", String.format("%-26s %10s %10s %7s", "Models", "Model ms", "Direct ms", "ratio"));
        for (StarQuery query : queries) {
            String name = "model-" + query.direct().name();
            rows.put(name, () -> raceDirect(name, query));
        }
        rows.put("model-report", ModelSection::raceSql);
    }

    private void raceDirect(String name, StarQuery query) throws Exception {
        Supplier<Cube> asked = asked(memory, queries, query);
        Supplier<Cube> direct = memory.prepare(query.direct());
        requireSame(name, asked.get(), ResultDigest.of(direct.get()));
        double[] times =
                Stopwatch.race(() -> ResultReader.readAll(asked.get()), () -> ResultReader.readAll(direct.get()));
        print("%-26s %10.1f %10.1f %7.2f", name, times[0], times[1], times[0] / times[1]);
    }

    /** The work of one question, to a model of all the queries' tables that is defined beforehand. */
    static Supplier<Cube> asked(MemorySide memory, List<StarQuery> all, StarQuery query) {
        List<GeneratedTable> tables =
                all.stream().flatMap(each -> each.direct().tables().stream()).toList();
        Host host = memory.host(new Contest("star", StarQueries.MODEL, tables, Optional.empty()));
        return MemorySide.prepare(
                Script.parse(query.question()),
                host.withModel(Script.parse(StarQueries.MODEL).model(host, "star")));
    }

    private static void raceSql() throws Exception {
        Map<String, String> ways = ReportSql.all();
        List<Contest> contests = ways.values().stream()
                .map(sql -> ShopReport.contest(ShopTables.LINES, sql))
                .toList();
        Supplier<Cube> ours = new MemorySide().prepare(contests.get(0));
        Cube answer = ours.get();
        try (DuckDbSide duckdb = new DuckDbSide(contests)) {
            List<Stopwatch.Work> rivals = new ArrayList<>(List.of(() -> ResultReader.readAll(ours.get())));
            for (Contest contest : contests) {
                DuckDbSide.PeerQuery query = duckdb.translate(contest).orElseThrow();
                duckdb.time(query);
                requireSame(query.sql(), answer, duckdb.digest(query));
                rivals.add(() -> duckdb.time(query));
            }
            double[] times = Stopwatch.race(rivals.toArray(Stopwatch.Work[]::new));
            print("%n%s", Ratios.heading("A report of eight measures"));
            Ratios ratios = new Ratios();
            int way = 0;
            for (String name : ways.keySet()) {
                ratios.report(name, new double[] {times[0], times[++way]});
            }
        }
    }

    private static void requireSame(String rival, Cube answer, ResultDigest theirs) {
        ResultDigest.of(answer).difference(theirs).ifPresent(difference -> {
            throw new IllegalStateException(rival + ": " + difference);
        });
    }

    @Override
    public void finish() {
        memory = new MemorySide();
    }
}
