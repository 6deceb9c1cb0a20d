package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanFold;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Queries that will run one after another. They are optimized together; a subquery that several of them have is
 * computed for the first, and kept until the last has run.
 */
public final class SharedQueries {
    /** For each plan as written, its positions in the list that have not run yet. */
    private final IdentityHashMap<Plan, Deque<Integer>> pending = new IdentityHashMap<>();

    private final List<Plan> plans;

    /** For each node worth keeping, the positions of the queries that still need it. */
    private final IdentityHashMap<Plan, BitSet> users = new IdentityHashMap<>();

    private final IdentityHashMap<Plan, Plan> computed = new IdentityHashMap<>();
    private final Function<Plan, Table> engine;

    /** @param tooLarge whether the engine would rather compute a node again than keep its cells */
    public SharedQueries(
            List<Plan> written, boolean optimizes, Predicate<Plan> tooLarge, Function<Plan, Table> engine) {
        this.engine = engine;
        this.plans = optimizes ? Optimizer.optimize(written).plans() : written;
        written.forEachWithIndex((plan, index) ->
                pending.computeIfAbsent(plan, unused -> new ArrayDeque<>()).add(index));
        IdentityHashMap<Plan, BitSet> reach = new IdentityHashMap<>();
        plans.forEachWithIndex((plan, index) ->
                reach.computeIfAbsent(plan, unused -> new BitSet()).set(index));
        PlanGraph graph = new PlanGraph(plans);
        for (Plan node : graph.nodes().reverse()) {
            BitSet own = reach.computeIfAbsent(node, unused -> new BitSet());
            graph.readers(node).forEach(reader -> own.or(reach.get(reader)));
            // Where all its readers serve the same queries as it does, keeping those is enough.
            boolean topmost =
                    graph.isRoot(node) || graph.readers(node).exists(reader -> !own.equals(reach.get(reader)));
            if (own.cardinality() > 1
                    && topmost
                    && !tooLarge.test(node)
                    && !(node instanceof Scan scan && scan.source() instanceof MemorySource)) {
                users.put(node, (BitSet) own.clone());
            }
        }
    }

    /**
     * Runs the listed query that this plan is, or is built on as a sorted report is, and replaces it by its cells. Any
     * other plan is returned unchanged.
     */
    public synchronized Plan resolve(Plan written) {
        PlanFold<Plan> rebuilt = PlanFold.bottomUp(Plan::withInputs);
        for (Plan node : Plans.nodes(written).reverse()) {
            Deque<Integer> waiting = pending.get(node);
            if (waiting != null && !waiting.isEmpty()) {
                rebuilt.put(node, run(waiting.remove()));
                break;
            }
        }
        return rebuilt.of(written);
    }

    private Plan run(int index) {
        PlanFold<Plan> rebuilt = PlanFold.bottomUp((node, inputs) -> {
            Plan plan = node.withInputs(inputs);
            if (users.containsKey(node)) {
                plan = cells(plan);
                computed.put(node, plan);
            }
            return plan;
        });
        computed.forEach(rebuilt::put);
        try {
            return cells(rebuilt.of(plans.get(index)));
        } finally {
            users.values().forEach(waiting -> waiting.clear(index));
            users.values().removeIf(BitSet::isEmpty);
            computed.keySet().retainAll(users.keySet());
        }
    }

    private Plan cells(Plan plan) {
        return Plans.scan("shared", plan.heading(), engine.apply(plan)).withOrigin(plan.origin());
    }
}
