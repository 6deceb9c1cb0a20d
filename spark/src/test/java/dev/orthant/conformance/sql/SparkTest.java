package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.value.Texts;
import dev.orthant.conformance.cases.WorkedCase;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.conformance.models.ModelAgreement;
import dev.orthant.conformance.models.generator.Trials;
import dev.orthant.dsl.Host;
import dev.orthant.spark.SparkEngine;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.testing.Seeds;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The suite of the other databases, and what only Spark has, on a local session. */
class SparkTest {
    private static final SparkSession SPARK = Sessions.start("local[2]");
    private static final SparkEngine ENGINE = SparkEngine.on(SPARK);

    @AfterAll
    static void stop() {
        SPARK.stop();
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.cases.WorkedCase#all")
    void holdsEachCaseWithoutASplit(WorkedCase each) {
        List<Throwable> retries = Retries.during(() -> each.assertHolds(ENGINE));
        if (!each.expectsError()) {
            assertThat(retries).isEmpty();
            // Spark's recursion stops at 100 levels and never drops a row, so a parent-and-child hierarchy runs in
            // memory.
            if (each.script().contains("float-noise")) {
                // Its product has more decimal places than Spark keeps.
                assertThat(ENGINE.explain(each.outputs().get(0).query())).contains("because Spark would round");
            } else if (!each.script().contains("->*")) {
                each.outputs()
                        .forEach(output ->
                                assertThat(ENGINE.explain(output.query())).doesNotContain("because"));
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> agreesWhereDatabasesDiffer() {
        return Stream.concat(DifferencesTest.PLAIN.stream(), DifferencesTest.TREACHEROUS.stream())
                .map(script -> DynamicTest.dynamicTest(
                        Texts.substring(script, Math.max(1, script.length() - 120), 130), () -> {
                            List<Throwable> retries =
                                    Retries.during(() -> Agreement.assertAgrees(ENGINE, Scripts.query(script)));
                            assertThat(DifferencesTest.PLAIN.contains(script) ? retries : List.of())
                                    .isEmpty();
                        }));
    }

    @TestFactory
    Stream<DynamicTest> agreesOnGeneratedQueries() {
        long first = Seeds.of(1);
        return LongStream.range(first, first + Integer.getInteger("orthant.tries", 40))
                .mapToObj(seed -> DynamicTest.dynamicTest(
                        "seed " + seed,
                        () -> Agreement.assertAgrees(
                                ENGINE, Queries.of(seed, seed % 2 == 0 ? Options.ALL : Options.PORTABLE))));
    }

    @TestFactory
    Stream<DynamicTest> agreesOnGeneratedModels() {
        long first = Seeds.of(1);
        return LongStream.range(first, first + Integer.getInteger("orthant.tries", 10))
                .mapToObj(seed -> DynamicTest.dynamicTest(
                        "seed " + seed, () -> ModelAgreement.assertAgrees(Trials.of(seed), ENGINE)));
    }

    @Test
    void roundsHalfCentsRight() {
        HalfCentsTest.assertRoundsRight(ENGINE);
    }

    @Test
    void runsPrintedText() {
        Query query = Scripts.query(
                "values (t, d) [(\"it's ${x} \\\\\", @2020-02-29T01:02:03)] | by rollup(t) { h = max(hour(d)) }");
        assertThat(SPARK.sql(Sql.of(query, Dialect.SPARK)).collectAsList())
                .map(Row::toString)
                .containsExactlyInAnyOrder("[it's ${x} \\,1,0]", "[null,1,1]");
    }

    @Test
    void readsParquetAndGivesADatasetThatOutlivesItsViews(@TempDir Path folder) {
        String path = folder.resolve("sales").toString();
        SPARK.sql("SELECT * FROM VALUES ('a', 1), ('a', 2), (NULL, 4) AS t(shop, n)")
                .write()
                .parquet(path);
        Query query = Scripts.output(
                        "sales | left associate (values (shop, city) [(\"a\", \"Oslo\")] dimensions (shop)) | by rollup(city) { n = sum(n) }",
                        Host.create().withCube("sales", ENGINE.parquet(path)))
                .query();
        Dataset<Row> cells = ENGINE.dataset(query);
        assertThat(SPARK.catalog().listTables().collectAsList()).isEmpty();
        assertThat(cells.columns()).containsExactly("city", "n", "city_is_all");
        assertThat(cells.collectAsList())
                .map(Row::toString)
                .containsExactlyInAnyOrder("[Oslo,3,0]", "[null,4,0]", "[null,7,1]");
        assertThat(query.run(ENGINE)).isEqualTo(query.run());
    }

    @Test
    void namesAMissingTableAndStopsAtItsTimeout() {
        assertThatThrownBy(() -> ENGINE.table("absent")).hasMessageStartingWith("There is no table `absent`");
        SPARK.range(Long.MAX_VALUE).createOrReplaceTempView("endless");
        try {
            Query query = Scripts.output(
                            "t | by { n = count(where id % 7 == 1) }",
                            Host.create().withCube("t", ENGINE.table("endless")))
                    .query();
            assertThatThrownBy(() -> query.run(ENGINE.withTimeout(Duration.ofSeconds(1))))
                    .isInstanceOf(LimitException.class);
        } finally {
            SPARK.catalog().dropTempView("endless");
        }
    }
}
