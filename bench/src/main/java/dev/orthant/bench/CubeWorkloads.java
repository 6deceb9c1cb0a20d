package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.countDistinct;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.bench.Facts.A1;
import static dev.orthant.bench.Facts.A3;
import static dev.orthant.bench.Facts.CUSTOMER;
import static dev.orthant.bench.Facts.DENSE;
import static dev.orthant.bench.Facts.G1;
import static dev.orthant.bench.Facts.G2;
import static dev.orthant.bench.Facts.G3;
import static dev.orthant.bench.Facts.G4;
import static dev.orthant.bench.Facts.TOTAL;

import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import java.util.List;
import java.util.function.UnaryOperator;

/** Sums and data cubes. */
final class CubeWorkloads {
    static final String FOUR = "g1, g2, g3, g4";
    private static final String THREE = "g1, g2, g3";

    private CubeWorkloads() {}

    static Query twoKeys(Query facts) {
        return facts.by(G1, G2).aggregate(sum(A3).as(TOTAL));
    }

    static Query c1(Query facts) {
        return facts.by(cube(G1, G2, G3, G4)).aggregate(max(A1).as("m1"), max(A3).as("m3"));
    }

    private static Query byThreeKeys(Query facts, Member member) {
        return facts.by(cube(G1, G2, G3)).aggregate(member);
    }

    private static Query box(Query facts) {
        Query inside = facts.where(G1.between(10, 29).and(G2.between(40, 59)).and(G3.between(70, 94)));
        return byThreeKeys(inside, sum(A3).as(TOTAL));
    }

    static List<Workload> all() {
        String box = "wide WHERE g1 BETWEEN 10 AND 29 AND g2 BETWEEN 40 AND 59 AND g3 BETWEEN 70 AND 94";
        UnaryOperator<Query> byCustomer = facts -> facts.by(CUSTOMER).aggregate(sum(A3).as(TOTAL));
        UnaryOperator<Query> sparse = facts -> facts.by(cube(G1, G2, G3, G4)).aggregate(sum(A3).as(TOTAL));
        UnaryOperator<Query> medians = facts -> byThreeKeys(facts, median(A3).as("middle"));
        UnaryOperator<Query> distinct =
                facts -> byThreeKeys(facts, countDistinct(CUSTOMER).as("customers"));
        String seen = finest(THREE, "bitstring_agg(customer, 0, 999999) seen", "dense");
        return List.of(
                new Workload("two-keys", Facts.TWO_KEYS, CubeWorkloads::twoKeys)
                        .against("SELECT g1, g2, sum(a3) FROM " + Facts.TWO_KEYS.name() + " GROUP BY ALL"),
                new Workload("million-keys", DENSE, byCustomer)
                        .against("SELECT customer, sum(a3) FROM dense GROUP BY ALL"),
                new Workload("dense-cube", DENSE, CubeWorkloads::c1)
                        .against(bothWays(FOUR, "max(a1), max(a3)", "max(a1) a1, max(a3) a3", "dense")),
                new Workload("sparse-cube", Facts.SPARSE, sparse)
                        .against(bothWays(FOUR, "sum(a3)", "sum(a3)::BIGINT a3", "sparse")),
                new Workload("median-cube", DENSE, medians).against(cubeOf(THREE, "median(a3)", "dense")),
                new Workload("distinct-cube", DENSE, distinct)
                        .against(
                                cubeOf(THREE, "count(DISTINCT customer)", "dense"),
                                cubeOf(THREE, "bit_count(bit_or(seen))", seen)),
                new Workload("box-cube", Facts.WIDE, CubeWorkloads::box)
                        .against(bothWays(THREE, "sum(a3)", "sum(a3)::BIGINT a3", box)));
    }

    /** A cube straight from the facts, and the same from their partial aggregates at the finest granularity. */
    private static String[] bothWays(String keys, String aggregates, String partial, String from) {
        return new String[] {cubeOf(keys, aggregates, from), cubeOf(keys, aggregates, finest(keys, partial, from))};
    }

    static String cubeOf(String keys, String aggregates, String from) {
        return "SELECT %s, %s, grouping(%s) FROM %s GROUP BY CUBE (%s)".formatted(keys, aggregates, keys, from, keys);
    }

    /** Aggregating to the finest granularity first can spare DuckDB most of a cube's work. */
    static String finest(String keys, String aggregates, String from) {
        return "(SELECT %s, %s FROM %s GROUP BY ALL)".formatted(keys, aggregates, from);
    }
}
