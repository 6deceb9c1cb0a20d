package dev.orthant.algebra;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.ResultOrders;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.storage.materialized.Change;
import dev.orthant.algebra.storage.materialized.PlanRunner;
import dev.orthant.algebra.storage.materialized.ViewCatalog;
import dev.orthant.algebra.storage.materialized.ViewRewriter;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;

/**
 * Cubes that are computed once and kept, as an engine that answers later queries from the smallest of them that gives
 * the same result. It is immutable: materializing a cube or changing the facts gives a new version, and whoever has the
 * old one goes on reading that.
 *
 * <pre>{@code
 * MaterializedCubes cubes = MaterializedCubes.of(sales)
 *         .materialize("daily", sales.query().by(product, date).aggregate(sum(amount).as(total)));
 *
 * MaterializedCubes next = cubes.insert(Cube.of(newSales));
 * Cube yearly = next.facts().by(year(date)).aggregate(avg(amount).as(mean)).run(next);
 * }</pre>
 */
public final class MaterializedCubes implements Engine {
    private final Engine engine;
    private final ViewCatalog catalog;
    private final FanOutFacts factFanOut;

    /** What is known of the columns of each cube, by its name. */
    private final Map<String, Pipeline> cubes;

    private MaterializedCubes(Engine engine, ViewCatalog catalog, FanOutFacts factFanOut, Map<String, Pipeline> cubes) {
        this.engine = engine;
        this.catalog = catalog;
        this.factFanOut = factFanOut;
        this.cubes = cubes;
    }

    /** An empty set of cubes in memory, over facts that may change. It indexes them, at about eight bytes a fact. */
    public static MaterializedCubes of(Cube facts) {
        Engine engine = Engine.memory();
        BoundPlan bound = facts.query().pipeline.bound();
        ViewCatalog catalog = ViewCatalog.of(runner(engine), bound.heading(), row(bound), facts.table);
        return new MaterializedCubes(engine, catalog, bound.fanOut(), HashMap.empty());
    }

    /** An empty set of cubes, with no facts to change. The engine computes the cubes, and the rest of each query. */
    public static MaterializedCubes on(Engine engine) {
        return new MaterializedCubes(engine, ViewCatalog.of(runner(engine)), FanOutFacts.NONE, HashMap.empty());
    }

    private static PlanRunner runner(Engine engine) {
        return plan -> {
            Source result = new MemorySource("cube", plan.heading(), Table.of(0));
            return engine.run(new Query(Binder.read(result, FanOutFacts.NONE).withPlan(plan))).table;
        };
    }

    private static Option<String> row(BoundPlan bound) {
        return bound.fanOut().row().filter(unused -> bound.isRawFacts());
    }

    /** Computes the query now and keeps its cube, which replaces any cube of this name. */
    public MaterializedCubes materialize(String name, Query query) {
        BoundPlan bound = query.pipeline.bound();
        // Only the columns are kept, since the plan would hold on to this version of the facts.
        Source columns = new MemorySource(name, ResultOrders.detached(bound.heading()), Table.of(0));
        return new MaterializedCubes(
                engine,
                catalog.materialize(name, query.written()),
                factFanOut,
                cubes.put(name, Binder.read(columns, bound.fanOut())));
    }

    /** The names of the cubes, in the order in which they were materialized. */
    public List<String> names() {
        return catalog.names().toJavaList();
    }

    /** A materialized cube, as it is in this version. */
    public Cube cube(String name) {
        return Cube.result(cubes.get(catalog.spelling(name)).get(), catalog.cells(name), Scheduler.SERIAL);
    }

    /** Starts a query on the facts as they are in this version. */
    public Query facts() {
        return new Query(Binder.read(catalog.facts(), factFanOut));
    }

    /** A new version with these facts added. Columns are matched by name, and raw facts are appended. */
    public MaterializedCubes insert(Cube facts) {
        return apply(Option.none(), Option.of(facts));
    }

    /**
     * A new version without these facts. Each removes one fact that has the same values.
     *
     * @throws DataException if one is not there
     */
    public MaterializedCubes delete(Cube facts) {
        return apply(Option.of(facts), Option.none());
    }

    /** Deletes some facts and inserts others, as one change. */
    public MaterializedCubes update(Cube deleted, Cube inserted) {
        return apply(Option.of(deleted), Option.of(inserted));
    }

    private MaterializedCubes apply(Option<Cube> deleted, Option<Cube> inserted) {
        ViewCatalog next =
                catalog.apply(deleted.map(MaterializedCubes::change), inserted.map(MaterializedCubes::change));
        return new MaterializedCubes(engine, next, factFanOut, cubes);
    }

    private static Change change(Cube cube) {
        BoundPlan bound = cube.query().pipeline.bound();
        return new Change(bound.heading().names(), row(bound), cube.table);
    }

    /** Says what a change of the facts costs this cube. The text is for people, and may differ between releases. */
    public String explainMaintenance(String name) {
        return catalog.maintenance(name);
    }

    @Override
    public Cube run(Query query) {
        return run(query, rewriter(query), engine);
    }

    private Cube run(Query query, ViewRewriter rewriter, Engine runner) {
        try {
            return runner.run(rewritten(query, rewriter));
        } catch (DataException error) {
            if (!rewriter.usedAny()) {
                throw error;
            }
            // A sum of partial sums may overflow where the query would not, and the query's own error names its own
            // step.
            return engine.run(query);
        }
    }

    /** Says first how each cube is used, or why it is not. The plan that follows reads those that are. */
    @Override
    public String explain(Query query) {
        return explained(query, engine::explain);
    }

    @Override
    public String analyze(Query query) {
        return explained(query, engine::analyze);
    }

    private String explained(Query query, Function<Query, String> explanation) {
        ViewRewriter rewriter = rewriter(query);
        String plan = explanation.apply(rewritten(query, rewriter));
        return cubes.isEmpty() ? plan : rewriter.explain() + plan;
    }

    @Override
    public Engine sharing(List<Query> queries) {
        if (queries.size() < 2) {
            return this;
        }
        ViewRewriter rewriter = rewriter(queries.get(0));
        Engine shared = engine.sharing(
                queries.stream().map(query -> rewritten(query, rewriter)).toList());
        return new Engine() {
            @Override
            public Cube run(Query query) {
                return MaterializedCubes.this.run(query, rewriter, shared);
            }

            @Override
            public String explain(Query query) {
                return MaterializedCubes.this.explain(query);
            }

            @Override
            public String analyze(Query query) {
                return MaterializedCubes.this.analyze(query);
            }
        };
    }

    private ViewRewriter rewriter(Query query) {
        return catalog.rewriter(query.optimizes && !(engine instanceof UnoptimizedEngine));
    }

    private Query rewritten(Query query, ViewRewriter rewriter) {
        return cubes.isEmpty() ? query : query.withPlan(rewriter.rewrite(query.written()));
    }

    @Override
    public String toString() {
        return "MaterializedCubes " + names();
    }
}
