package dev.orthant.algebra;

import dev.orthant.algebra.binding.Steps;
import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.storage.materialized.Catalog;
import dev.orthant.algebra.storage.materialized.Change;
import dev.orthant.algebra.storage.materialized.Rewriter;
import dev.orthant.algebra.storage.materialized.Runner;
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
    private final Catalog catalog;
    private final Guards factGuards;

    /** What later steps must know of each cube. */
    private final Map<String, Stage> stages;

    private MaterializedCubes(Engine engine, Catalog catalog, Guards factGuards, Map<String, Stage> stages) {
        this.engine = engine;
        this.catalog = catalog;
        this.factGuards = factGuards;
        this.stages = stages;
    }

    /** No cubes yet, in memory, over facts that may change. It indexes them, at some eight bytes a fact. */
    public static MaterializedCubes of(Cube facts) {
        Engine engine = Engine.memory();
        Stage stage = facts.query().pipeline.stage();
        Catalog catalog = Catalog.of(runner(engine), stage.heading(), row(stage), facts.table);
        return new MaterializedCubes(engine, catalog, stage.guards(), HashMap.empty());
    }

    /** No cubes yet, and no facts to change. That engine computes the cubes, and whatever they leave of a query. */
    public static MaterializedCubes on(Engine engine) {
        return new MaterializedCubes(engine, Catalog.of(runner(engine)), Guards.NONE, HashMap.empty());
    }

    private static Runner runner(Engine engine) {
        return plan -> {
            Source result = new MemorySource("cube", plan.heading(), Table.of(0, java.util.Map.of()));
            return engine.run(with(new Query(Steps.read(result, Guards.NONE)), plan)).table;
        };
    }

    private static Option<String> row(Stage stage) {
        return stage.guards().row().filter(unused -> stage.isRawFacts());
    }

    /** Computes the query now, and keeps its cube in the place of any that has this name. */
    public MaterializedCubes materialize(String name, Query query) {
        Stage stage = query.pipeline.stage();
        // Only the columns are kept, since the plan would hold on to this version of the facts.
        Plan columns = Scan.of(new MemorySource(name, stage.heading(), Table.of(0, java.util.Map.of())));
        return new MaterializedCubes(
                engine, catalog.materialize(name, stage.plan()), factGuards, stages.put(name, stage.withPlan(columns)));
    }

    /** Of the cubes, in the order in which they were materialized. */
    public List<String> names() {
        return catalog.names().toJavaList();
    }

    /** A materialized cube, as it is in this version. */
    public Cube cube(String name) {
        Stage stage = stages.get(catalog.spelling(name)).get();
        return new Cube(stage.heading(), stage.guards(), catalog.cells(name));
    }

    /** Starts a query on the facts as they are in this version. */
    public Query facts() {
        return new Query(Steps.read(catalog.facts(), factGuards));
    }

    /** The version with these facts too. Their columns are matched by name, and raw facts go to the end. */
    public MaterializedCubes insert(Cube facts) {
        return apply(Option.none(), Option.of(facts));
    }

    /**
     * The version without these facts. Each takes away one that has the same values.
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
        Catalog next = catalog.apply(deleted.map(MaterializedCubes::change), inserted.map(MaterializedCubes::change));
        return new MaterializedCubes(engine, next, factGuards, stages);
    }

    private static Change change(Cube cube) {
        Stage stage = cube.query().pipeline.stage();
        return new Change(stage.heading().names(), row(stage), cube.table);
    }

    /** Says what a change of the facts costs this cube. The text is for people, and may differ between releases. */
    public String explainMaintenance(String name) {
        return catalog.maintenance(name);
    }

    @Override
    public Cube run(Query query) {
        return run(query, rewriter(query), engine);
    }

    private Cube run(Query query, Rewriter rewriter, Engine runs) {
        try {
            return runs.run(answered(query, rewriter));
        } catch (DataException fault) {
            if (!rewriter.usedAny()) {
                throw fault;
            }
            // A sum of handles may overflow where the query would not, and the query's own fault names its own step.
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
        Rewriter rewriter = rewriter(query);
        String plan = explanation.apply(answered(query, rewriter));
        return stages.isEmpty() ? plan : rewriter.explain() + plan;
    }

    @Override
    public Engine sharing(List<Query> queries) {
        if (queries.size() < 2) {
            return this;
        }
        Rewriter rewriter = rewriter(queries.get(0));
        Engine shared = engine.sharing(
                queries.stream().map(query -> answered(query, rewriter)).toList());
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

    private Rewriter rewriter(Query query) {
        return catalog.rewriter(query.optimizes && !(engine instanceof UnoptimizedEngine));
    }

    private Query answered(Query query, Rewriter rewriter) {
        return stages.isEmpty() ? query : with(query, rewriter.rewrite(query.pipeline.plan()));
    }

    /** The query, computed by another plan. */
    private static Query with(Query query, Plan plan) {
        Pipeline steps = query.pipeline;
        Query other = new Query(
                new Pipeline(steps.previous(), steps.step(), steps.stage().withPlan(plan)));
        return query.optimizes ? other : other.unoptimized();
    }

    @Override
    public String toString() {
        return "MaterializedCubes " + names();
    }
}
