package dev.orthant.algebra;

import dev.orthant.algebra.binding.ApiAccess;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Consumer;

/** Gives Orthant's other modules what this package does not make public. */
final class PackageAccess implements ApiAccess<Query, Report, Cube, Listing, Engine> {
    @Override
    public Pipeline pipeline(Query query) {
        return query.pipeline;
    }

    @Override
    public Plan plan(Query query) {
        return query.plan();
    }

    @Override
    public boolean optimizes(Query query) {
        return query.optimizes;
    }

    @Override
    public Query query(Pipeline pipeline) {
        return new Query(pipeline);
    }

    @Override
    public Query reportQuery(Report report) {
        return report.scored;
    }

    @Override
    public List<ReportClause> clauses(Report report) {
        return report.clauses;
    }

    @Override
    public Table table(Cube cube) {
        return cube.table;
    }

    @Override
    public Cube cube(Query query, Table cells) {
        return query.result(cells, Scheduler.SERIAL);
    }

    @Override
    public Plan written(Query query) {
        return query.written();
    }

    @Override
    public Query withPlan(Query query, Plan written) {
        return query.withPlan(written);
    }

    @Override
    public Heading pieces(Query query, Engine engine, Consumer<Table> batches) {
        return StoredCube.pieces(query, engine, batches);
    }

    @Override
    public Cube inOrder(Listing listing) {
        return listing.inOrder();
    }

    @Override
    public Option<ColumnOrder.Listed> order(Listing listing, String column) {
        return listing.orders.get(column);
    }
}
