package dev.orthant.bench.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.bench.race.Contest;
import dev.orthant.bench.race.DuckDbSide;
import dev.orthant.bench.race.MemorySide;
import dev.orthant.bench.race.ResultDigest;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelQueriesTest {
    @Test
    void eachWayOfWritingTheReportAgreesWithTheModel() throws Exception {
        List<Contest> contests = ReportSql.all().values().stream()
                .map(sql -> ShopReport.contest(40_000, sql))
                .toList();
        ResultDigest ours =
                ResultDigest.of(new MemorySide().prepare(contests.get(0)).get());
        assertThat(ours.cells()).isEqualTo(12 * (ShopTables.CATEGORIES + 1));
        try (DuckDbSide duckdb = new DuckDbSide(contests)) {
            DuckDbSide.PeerQuery first = duckdb.translate(contests.get(0)).orElseThrow();
            for (String sql : ReportSql.all().values()) {
                DuckDbSide.PeerQuery query = new DuckDbSide.PeerQuery(sql, first.schema(), List.of());
                duckdb.time(query);
                assertThat(ours.difference(duckdb.digest(query))).as(sql).isEmpty();
            }
        }
    }
}
