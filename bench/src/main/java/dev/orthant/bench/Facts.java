package dev.orthant.bench;

import static dev.orthant.algebra.Columns.integer;

import dev.orthant.algebra.Column;
import dev.orthant.bench.harness.Dataset;

/** Uniformly random facts, as in Ross et al.: keys {@code g1} to {@code g4}, and members {@code a1} to {@code a3}. */
final class Facts {
    static final int ROWS = 10_000_000;
    static final int MILLION = 1_000_000;

    static final Column<Long> G1 = integer("g1");
    static final Column<Long> G2 = integer("g2");
    static final Column<Long> G3 = integer("g3");
    static final Column<Long> G4 = integer("g4");
    static final Column<Long> A1 = integer("a1");
    static final Column<Long> A2 = integer("a2");
    static final Column<Long> A3 = integer("a3");
    static final Column<Long> CUSTOMER = integer("customer");
    static final Column<Long> TOTAL = integer("total");

    static final Dataset TWO_KEYS = twoKeys(ROWS);
    static final Dataset DENSE = of("dense", ROWS, 10);
    static final Dataset SPARSE = of("sparse", MILLION, 50);
    static final Dataset WIDE = of("wide", ROWS, 100);

    private Facts() {}

    static Dataset twoKeys(int rows) {
        return Dataset.random("two_keys_" + rows, rows, (row, random) ->
                        new Object[] {random.nextInt(10), random.nextInt(10), random.nextInt(MILLION)})
                .members("TINYINT", G1, G2)
                .members("INTEGER", A3);
    }

    /** Each key has this many values; {@code a1} and {@code a2} have a thousand, and the other two a million. */
    static Dataset of(String name, int rows, int values) {
        return Dataset.random(name, rows, (row, random) -> new Object[] {
                    random.nextInt(values), random.nextInt(values), random.nextInt(values), random.nextInt(values),
                    random.nextInt(1000), random.nextInt(1000), random.nextInt(MILLION), random.nextInt(MILLION)
                })
                .members("TINYINT", G1, G2, G3, G4)
                .members("SMALLINT", A1, A2)
                .members("INTEGER", A3, CUSTOMER);
    }
}
