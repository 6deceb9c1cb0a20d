package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Query;
import dev.orthant.dsl.Host;
import dev.orthant.testing.Seeds;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A mean or a median of prices is often half a cent. An error in its last digit would then round it the wrong way. */
class HalfCentsTest {
    private static final Random RANDOM = new Random(Seeds.of(1));
    private static final List<List<BigDecimal>> GROUPS = Stream.generate(() -> Stream.generate(
                            () -> BigDecimal.valueOf(RANDOM.nextInt(20_000) - 2_000, 2))
                    .limit(2 + 2 * RANDOM.nextInt(3))
                    .sorted()
                    .toList())
            .limit(150)
            .toList();

    private static final Query PRICES = Scripts.query(IntStream.range(0, GROUPS.size())
            .boxed()
            .flatMap(group -> GROUPS.get(group).stream().map(price -> "(" + group + ", 0, " + price + ")"))
            .collect(Collectors.joining(", ", "values (g, shop, p) [", "]")));

    private static Query of(String steps) {
        return Scripts.output("prices | " + steps, Host.create().withCube("prices", PRICES))
                .query();
    }

    private static List<Double> means(List<List<BigDecimal>> groups) {
        return groups.stream()
                .map(prices -> prices.stream()
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .divide(BigDecimal.valueOf(prices.size()), 2, RoundingMode.HALF_UP)
                        .doubleValue())
                .toList();
    }

    private static List<Object> members(Cube cube) {
        return cube.stream()
                .map(cell -> cell.values().get(cell.values().size() - 1))
                .toList();
    }

    static void assertRoundsRight(Engine engine) {
        for (String steps : List.of(
                "by g { m = round(avg(p), 2) }",
                "by g, rollup(shop) { m = round(avg(p), 2) } | where shop is all",
                "by g, shop { p = avg(p) } | derive { p = round(p, 2) }")) {
            assertThat(members(of(steps).run(engine))).as(steps).isEqualTo(means(GROUPS));
        }
        List<List<BigDecimal>> middles = GROUPS.stream()
                .map(prices -> prices.subList(prices.size() / 2 - 1, prices.size() / 2 + 1))
                .toList();
        assertThat(members(of("by g { m = round(median(p), 2) }").run(engine))).isEqualTo(means(middles));
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void inEachDatabase(Server server) {
        assertThat(Retries.during(() -> assertRoundsRight(server.engine().unoptimized())))
                .isEmpty();
    }

    @Test
    void inMemory() {
        assertRoundsRight(Engine.memory());
    }

    @Test
    void fromAMaterializedCube() {
        assertRoundsRight(MaterializedCubes.on(Engine.memory())
                .materialize("kept", of("by g, shop { s = sum(p), n = count(p) }")));
    }
}
