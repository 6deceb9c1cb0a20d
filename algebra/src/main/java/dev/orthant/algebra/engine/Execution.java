package dev.orthant.algebra.engine;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.ExecutionListener;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.storage.ubtree.StreamingExecution;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a plan. A node that several others read is computed once, and dropped after the last of them. */
public final class Execution {
    /** A mask that keeps less than one row in this many costs later steps more than copying its cells does. */
    private static final int SPARSE = 16;

    private final Workers workers;
    private final ExecutionListener observer;

    public Execution(Workers workers) {
        this(workers, (node, cells, nanos) -> {});
    }

    public Execution(Workers workers, ExecutionListener observer) {
        this.workers = workers;
        this.observer = observer;
    }

    /** The cells of the plan, without a mask. Interrupting this thread cancels the run. */
    public Table run(Plan plan) {
        return requireNonNull(run(plan, null));
    }

    /** Hands over the cells of the plan: in many pieces if they stem from more stored cells than fit, else in one. */
    public void pieces(Plan plan, Consumer<Table> pieces) {
        Table whole = run(plan, pieces);
        if (whole != null) {
            pieces.accept(whole);
        }
    }

    /** Null if the cells have gone to the consumer. */
    private @Nullable Table run(Plan plan, @Nullable Consumer<Table> pieces) {
        Scheduler scheduler = new Scheduler(workers.executor(), workers.threads());
        List<Plan> nodes = Plans.nodes(plan);
        StreamingExecution streams = new StreamingExecution(
                scheduler, nodes, (node, inputs) -> node.accept(new Operators(scheduler, inputs)));
        // A node whose cells only flow through to another has no readers of its table, and none is made.
        IdentityHashMap<Plan, Integer> readers = new IdentityHashMap<>();
        readers.put(plan, 0);
        for (Plan node : nodes.reverse()) {
            if (readers.containsKey(node)) {
                streams.needs(node).forEach(input -> readers.merge(input, 1, Integer::sum));
            }
        }
        IdentityHashMap<Plan, Table> results = new IdentityHashMap<>();
        Function<Plan, Table> tables = input -> requireNonNull(results.get(input));
        Operators operators = new Operators(scheduler, tables);
        for (Plan node : nodes.filter(readers::containsKey)) {
            long start = System.nanoTime();
            boolean isRoot = readers.getOrDefault(node, 0) == 0;
            try {
                scheduler.checkCancelled();
                if (isRoot && pieces != null && streams.runs(node)) {
                    streams.pieces(node, tables, pieces);
                } else {
                    Table table = streams.runs(node) ? streams.table(node, tables) : node.accept(operators);
                    boolean copy = isRoot || table.cells() <= table.size() / SPARSE;
                    results.put(node, copy ? scheduler.compact(table) : table);
                    observer.finished(node, table.cells(), System.nanoTime() - start);
                }
            } catch (OrthantException error) {
                throw error.at(node.origin().location());
            } catch (OutOfMemoryError full) {
                results.clear();
                throw new LimitException("Memory ran out in "
                                + Spelling.quoted(node.origin().step()) + ". " + MemoryBudget.REMEDY)
                        .at(node.origin().location());
            }
            for (Plan input : streams.needs(node)) {
                if (readers.merge(input, -1, Integer::sum) == 0) {
                    results.remove(input);
                }
            }
        }
        streams.report(observer);
        return results.get(plan);
    }
}
