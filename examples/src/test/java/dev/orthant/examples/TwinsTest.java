package dev.orthant.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Listing;
import dev.orthant.algebra.Query;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Importer;
import dev.orthant.dsl.Result;
import dev.orthant.dsl.Script;
import dev.orthant.io.DataFile;
import dev.orthant.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each script of this module gives the same cube as its twin in Java. */
class TwinsTest {
    private static final Path DATA = Path.of("data");
    private static final Path BIKES = Path.of("bikes");

    private static Map<String, Query> twins() {
        Agrawal agrawal = new Agrawal(DATA);
        Gray gray = new Gray(DATA);
        Ross ross = new Ross(DATA);
        Bikes bikes = new Bikes(BIKES);
        return Map.ofEntries(
                entry("bikes/kinds.orthant", bikes.kinds()),
                entry("bikes/quarters.orthant", bikes.quarters()),
                entry("agrawal/query-1.orthant", agrawal.quarterlySales()),
                entry("agrawal/query-2.orthant", agrawal.growthOfAce()),
                entry("agrawal/query-3.orthant", agrawal.changeInShare()),
                entry("agrawal/query-4.orthant", agrawal.biggestSuppliers()),
                entry("agrawal/query-5.orthant", agrawal.bestSellersNow()),
                entry("agrawal/query-6.orthant", agrawal.suppliersOfBestSeller()),
                entry("agrawal/query-7.orthant", agrawal.growingInEveryProduct()),
                entry("agrawal/query-8.orthant", agrawal.growingInEveryCategory()),
                entry("gray/table-3b.orthant", gray.table3b()),
                entry("gray/table-4.orthant", gray.table4()),
                entry("gray/table-5a.orthant", gray.table5a()),
                entry("gray/table-5b.orthant", gray.table5b()),
                entry("gray/table-6.orthant", gray.table6()),
                entry("gray/table-7.orthant", gray.table7()),
                entry("ross/q1.orthant", ross.q1()),
                entry("ross/q2.orthant", ross.q2()),
                entry("ross/q3.orthant", ross.q3()),
                entry("snowflake.orthant", Snowflake.salesByOrigin(DATA)));
    }

    @TestFactory
    Stream<DynamicTest> aScriptAndItsTwinGiveTheSameCube() {
        return twins().entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(twin -> DynamicTest.dynamicTest(twin.getKey(), () -> {
                    Cube cube = run(Path.of(twin.getKey())).cube();
                    assertThat(cube.size()).isPositive();
                    assertThat(twin.getValue().warnings()).isEmpty();
                    assertThat(twin.getValue().run()).isEqualTo(cube);
                }));
    }

    @Test
    void theBirdStrikesComeInTheSameOrderToo() throws IOException {
        Listing inJava = BirdStrikes.costliest(DATA.resolve("birdstrikes.csv")).run();
        Listing inScript = run(Path.of("birdstrikes.orthant")).cells();
        assertThat(inJava.schema()).isEqualTo(inScript.schema());
        assertThat(inJava).hasSize(6).isEqualTo(inScript);
    }

    @Test
    void theModelAndItsTwinDescribeThemselvesAlike() {
        Model inScript = Importer.from(BIKES).open("model.orthant").model(host(BIKES), "hiring");
        assertThat(new Bikes(BIKES).model().describe()).isEqualTo(inScript.describe());
    }

    @Test
    void everyScriptHasATwin() throws IOException {
        Set<Path> paired = twins().keySet().stream().map(Path::of).collect(Collectors.toSet());
        try (Stream<Path> files = Files.walk(Path.of(""))) {
            assertThat(files.filter(file -> file.toString().endsWith(".orthant") && !paired.contains(file)))
                    .containsExactlyInAnyOrder(Path.of("birdstrikes.orthant"), BIKES.resolve("model.orthant"));
        }
    }

    private static Host host(Path folder) {
        return Host.create().withStrict(true).withImports(Importer.from(folder)).withFiles(request -> {
            assertThat(request.types()).isEmpty();
            assertThat(request.options()).isEmpty();
            DataFile file = DataFile.of(folder.resolve(request.name()));
            return request.dimensions().map(file::dimensions).orElse(file).query();
        });
    }

    private static Result run(Path script) throws IOException {
        Host host = host(script.resolveSibling(""));
        List<Result> results =
                Script.parse(script.toString(), Files.readString(script)).run(host);
        assertThat(results).hasSize(1);
        return results.get(0);
    }
}
