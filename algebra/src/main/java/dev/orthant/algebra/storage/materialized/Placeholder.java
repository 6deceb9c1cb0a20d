package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Predicate;

/** Stands in a kept plan for facts that are given when it runs. It is equal only to itself. */
final class Placeholder implements Source {
    private final Heading heading;
    private final long cells;
    private final Function<List<String>, Table> columns;

    /** @param cells about how many will be given, by which the optimizer orders joins */
    Placeholder(Heading heading, long cells) {
        this(heading, cells, names -> {
            throw new IllegalStateException("a placeholder is replaced before its plan runs");
        });
    }

    /** @param columns makes just the columns that are read */
    Placeholder(Heading heading, long cells, Function<List<String>, Table> columns) {
        this.heading = heading;
        this.cells = cells;
        this.columns = columns;
    }

    @Override
    public String name() {
        return "facts";
    }

    @Override
    public Heading heading() {
        return heading;
    }

    @Override
    public long estimatedCells() {
        return cells;
    }

    @Override
    public Table read(List<String> names, TypedExpression condition) {
        return columns.apply(names);
    }

    boolean isReadBy(Plan plan) {
        return Plans.scans(plan).exists(scan -> equals(scan.source()));
    }

    /** The node over another source, if it is a scan of a source that passes the test. */
    static Option<Plan> swap(Plan node, Predicate<Source> test, Source other) {
        return node instanceof Scan scan && test.test(scan.source())
                ? Option.of(Scan.of(other, scan.columns(), scan.hint()).withOrigin(scan.origin()))
                : Option.none();
    }
}
