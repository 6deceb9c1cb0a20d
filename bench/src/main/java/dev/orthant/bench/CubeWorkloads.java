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

import dev.orthant.algebra.Query;
import java.util.List;

/** Sums and data cubes. */
final class CubeWorkloads {
    private static final String FOUR = "g1, g2, g3, g4";
    private static final String THREE = "g1, g2, g3";

    private CubeWorkloads() {}

    static Query twoKeys(Query facts) {
        return facts.by(G1, G2).aggregate(sum(A3).as(TOTAL));
    }

    static Query c1() {
        return DENSE.query().by(cube(G1, G2, G3, G4)).aggregate(max(A1).as("m1"), max(A3).as("m3"));
    }

    static List<Workload> all() {
        String box = "wide WHERE g1 BETWEEN 10 AND 29 AND g2 BETWEEN 40 AND 59 AND g3 BETWEEN 70 AND 94";
        return List.of(
                new Workload(
                        "two-keys",
                        2.5,
                        Facts.TWO_KEYS,
                        () -> twoKeys(Facts.TWO_KEYS.query()),
                        "SELECT g1, g2, sum(a3) FROM " + Facts.TWO_KEYS.name() + " GROUP BY ALL"),
                new Workload(
                        "million-keys",
                        4,
                        DENSE,
                        () -> DENSE.query().by(CUSTOMER).aggregate(sum(A3).as(TOTAL)),
                        "SELECT customer, sum(a3) FROM dense GROUP BY ALL"),
                new Workload(
                        "dense-cube",
                        3,
                        DENSE,
                        CubeWorkloads::c1,
                        cubeOf(FOUR, "max(a1), max(a3)", "dense"),
                        cubeOf(FOUR, "max(a1), max(a3)", finest(FOUR, "max(a1) a1, max(a3) a3", "dense"))),
                new Workload(
                        "sparse-cube",
                        1.5,
                        Facts.SPARSE,
                        () -> Facts.SPARSE.query().by(cube(G1, G2, G3, G4)).aggregate(sum(A3).as(TOTAL)),
                        cubeOf(FOUR, "sum(a3)", "sparse"),
                        cubeOf(FOUR, "sum(a3)", finest(FOUR, "sum(a3)::BIGINT a3", "sparse"))),
                new Workload(
                        "median-cube",
                        3,
                        DENSE,
                        () -> DENSE.query()
                                .by(cube(G1, G2, G3))
                                .aggregate(median(A3).as("middle")),
                        cubeOf(THREE, "median(a3)", "dense")),
                new Workload(
                        "distinct-cube",
                        3,
                        DENSE,
                        () -> DENSE.query()
                                .by(cube(G1, G2, G3))
                                .aggregate(countDistinct(CUSTOMER).as("customers")),
                        cubeOf(THREE, "count(DISTINCT customer)", "dense"),
                        cubeOf(
                                THREE,
                                "bit_count(bit_or(seen))",
                                finest(THREE, "bitstring_agg(customer, 0, 999999) seen", "dense"))),
                new Workload(
                        "box-cube",
                        2,
                        Facts.WIDE,
                        () -> Facts.WIDE
                                .query()
                                .where(G1.between(10, 29)
                                        .and(G2.between(40, 59))
                                        .and(G3.between(70, 94)))
                                .by(cube(G1, G2, G3))
                                .aggregate(sum(A3).as(TOTAL)),
                        cubeOf(THREE, "sum(a3)", box),
                        cubeOf(THREE, "sum(a3)", finest(THREE, "sum(a3)::BIGINT a3", box))));
    }

    static String cubeOf(String keys, String aggregates, String from) {
        return "SELECT %s, %s, grouping(%s) FROM %s GROUP BY CUBE (%s)".formatted(keys, aggregates, keys, from, keys);
    }

    /** Aggregating to the finest granularity first can spare DuckDB most of a cube's work. */
    static String finest(String keys, String aggregates, String from) {
        return "(SELECT %s, %s FROM %s GROUP BY ALL)".formatted(keys, aggregates, from);
    }
}
