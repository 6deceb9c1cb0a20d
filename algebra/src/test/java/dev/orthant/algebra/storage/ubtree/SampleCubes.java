package dev.orthant.algebra.storage.ubtree;

import static dev.orthant.algebra.model.All.ALL;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.ExecutionListener;
import dev.orthant.algebra.plan.Plan;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Cubes to store, and what the engine reports about reading them. */
final class SampleCubes {
    static final Column<Long> A = Columns.integer("a");
    static final Column<String> B = Columns.text("b");
    static final Column<LocalDateTime> C = Columns.timestamp("c");
    static final Column<Long> X = Columns.integer("x");

    private SampleCubes() {}

    /** Raw facts: {@code a} has 100 values and null, {@code b} has 300, and {@code c} too many to list. */
    static Cube facts(int size, long seed) {
        Random random = new Random(seed);
        CubeBuilder facts = Cube.builder().members(A, B, C, X);
        for (int row = 0; row < size; row++) {
            facts.add(
                    random.nextInt(101) == 0 ? null : random.nextInt(100),
                    "b" + (100 + random.nextInt(300)),
                    LocalDateTime.of(1990, 1, 1, 0, 0).plusSeconds(random.nextInt(10 * 365 * 86_400)),
                    random.nextInt(1000));
        }
        return facts.build();
    }

    /** The cube in {@code version1.ocube}: every type at its extremes, null and ALL, in several regions. */
    static Cube everyType() {
        CubeBuilder cube = Cube.builder()
                .dimensions(Columns.text("name"), Columns.integer("number"))
                .members(
                        Columns.column("flag", Type.BOOLEAN),
                        Columns.column("price", Type.decimal(9, 2)),
                        Columns.column("wide", Type.decimal(38, 4)),
                        Columns.column("real", Type.DOUBLE),
                        Columns.column("day", Type.DATE),
                        Columns.column("time", Type.TIMESTAMP),
                        Columns.column("nothing", Type.NULL));
        BigDecimal widest = new BigDecimal("9".repeat(34) + ".9999");
        cube.add(
                "",
                Long.MIN_VALUE,
                false,
                new BigDecimal("-9999999.99"),
                widest.negate(),
                -Double.MAX_VALUE,
                LocalDate.of(1, 1, 1),
                LocalDateTime.of(1, 1, 1, 0, 0),
                null);
        cube.add(
                "\uD83D\uDE00\u0000é",
                Long.MAX_VALUE,
                true,
                new BigDecimal("0.01"),
                widest,
                Double.MIN_VALUE,
                LocalDate.of(9999, 12, 31),
                LocalDateTime.of(9999, 12, 31, 23, 59, 59, 999_999_000),
                null);
        cube.add("ALL", null, null, null, new BigDecimal("0.0001"), 0.1, null, null, null);
        cube.add(null, ALL, null, null, null, null, null, null, null);
        cube.add(ALL, ALL, true, null, null, 0.0, null, null, null);
        for (int row = 0; row < 1200; row++) {
            cube.add(
                    "n" + row % 40,
                    row / 40,
                    row % 3 == 0,
                    BigDecimal.valueOf(row % 7 * 25L, 2),
                    null,
                    row % 2 * 1.5,
                    LocalDate.of(1995, 1, 1 + row % 4),
                    null,
                    null);
        }
        return cube.build();
    }

    record Sale(long a, String b, Month month, long units) {}

    /** The cube in {@code version2.ocube}: an order of each kind, an average, a copy, and the names of an enum. */
    static Query declared() {
        Query sales = Cube.of(List.of(
                        new Sale(1, "large", Month.MAY, 1),
                        new Sale(1, "small", Month.MAY, 2),
                        new Sale(1, "small", Month.MAY, 5),
                        new Sale(2, "small", Month.JULY, 8)))
                .query();
        Query freights = Cube.builder()
                .dimensions(A)
                .members(X)
                .add(1, 10)
                .add(2, 40)
                .build()
                .query();
        return sales.by(A, B, Columns.text("month"))
                .aggregate(Aggregates.avg(Columns.integer("units")).as("mean"))
                .associate(freights)
                .order(B, "small", "large")
                .orderBy(A, X.desc());
    }

    /** What an analysis says of the nodes beside their cells and times. */
    static List<String> remarks(Query query) {
        List<String> remarks = new ArrayList<>();
        new Execution(new Workers(Runnable::run, 1), new ExecutionListener() {
                    @Override
                    public void finished(Plan node, long cells, long nanos) {}

                    @Override
                    public void remarked(Plan node, String remark) {
                        remarks.add(remark);
                    }
                })
                .run(Internals.API.plan(query));
        return remarks.stream().sorted().toList();
    }
}
