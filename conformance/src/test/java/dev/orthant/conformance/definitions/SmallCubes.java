package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Functions.upper;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.All;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;

/** What the definitions are tried on: a few cells that tie often, with nulls in every column. */
@PropertyDefaults(tries = 40)
abstract class SmallCubes {
    static final Column<String> K = Columns.text("k");
    static final Column<Long> N = Columns.integer("n");
    static final Column<Long> X = Columns.integer("x");
    static final Column<BigDecimal> Y = Columns.decimal("y", 9, 2);
    static final Column<String> PARENT = Columns.text("parent");
    static final Member[] MEMBERS = {
        count().as("cells"),
        sum(Y).as("total"),
        median(N).as("middle"),
        sum(Y).where(X.eq(min(X))).as("at_least")
    };
    static final Map<String, Expression<?>> KEYS = LinkedHashMap.of("name", upper(K), "odd", X.remainder(2));

    private static Arbitrary<java.util.List<java.util.List<Object>>> rows(boolean totals) {
        return Combinators.combine(
                        Arbitraries.<Object>of("a", "A", "b", totals ? All.ALL : "c")
                                .injectNull(0.15),
                        Arbitraries.<Object>of(1, 2, 3, 5, 8, totals ? All.ALL : 9)
                                .injectNull(0.15),
                        Arbitraries.integers().between(-2, 4).injectNull(0.2),
                        Arbitraries.integers()
                                .between(-8, 8)
                                .map(quarters -> BigDecimal.valueOf(quarters * 25L, 2))
                                .injectNull(0.2))
                .as((k, n, x, y) -> Arrays.<Object>asList(k, n, x, y))
                .list()
                .ofMaxSize(20);
    }

    private static Query build(CubeBuilder builder, List<java.util.List<Object>> rows) {
        rows.forEach(row -> builder.add(row.toArray()));
        return builder.build().query();
    }

    private static Arbitrary<Query> cubes(boolean totals) {
        return rows(totals)
                .map(rows -> build(
                        Cube.builder().dimensions(K, N).members(X, Y),
                        List.ofAll(rows).distinctBy(row -> row.subList(0, 2))));
    }

    /** With null and ALL among the coordinates. */
    @Provide
    Arbitrary<Query> cubes() {
        return cubes(true);
    }

    @Provide
    Arbitrary<Query> plain() {
        return cubes(false);
    }

    @Provide
    Arbitrary<Query> facts() {
        return rows(false).map(rows -> build(Cube.builder().members(K, N, X, Y), List.ofAll(rows)));
    }

    @Provide
    Arbitrary<Expression<Number>> numbers() {
        return Arbitraries.of(Columns.<Number>column("x"), Y.times(N), X.remainder(2));
    }

    @Provide
    Arbitrary<Expression<?>[]> groups() {
        return Arbitraries.of(
                new Expression<?>[] {}, new Expression<?>[] {K}, new Expression<?>[] {X.gt(0)}, new Expression<?>[] {
                    upper(K), N.remainder(2)
                });
    }
}
