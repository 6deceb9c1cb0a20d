package dev.orthant.algebra.memory;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Room;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.value.Spelling;
import java.util.IdentityHashMap;

/** One run of a plan. A node that several others read is computed once, and dropped after the last of them. */
public final class Execution {
    /** Told of each node as it is finished. */
    @FunctionalInterface
    public interface Observer {
        /** The time is the node's own, without that of its inputs. */
        void finished(Plan node, long cells, long nanos);
    }

    /** A mask that keeps less than one row in this many costs later steps more than copying its cells does. */
    private static final int SPARSE = 16;

    private final Workers workers;
    private final Observer observer;

    public Execution(Workers workers) {
        this(workers, (node, cells, nanos) -> {});
    }

    public Execution(Workers workers, Observer observer) {
        this.workers = workers;
        this.observer = observer;
    }

    /** The cells of the plan, without a mask. Interrupting this thread cancels the run. */
    public Table run(Plan plan) {
        Team team = new Team(workers.executor(), workers.threads());
        Iterable<Plan> nodes = Plans.nodes(plan);
        IdentityHashMap<Plan, Integer> readers = new IdentityHashMap<>();
        nodes.forEach(node -> node.inputs().forEach(input -> readers.merge(input, 1, Integer::sum)));
        IdentityHashMap<Plan, Table> results = new IdentityHashMap<>();
        Operators operators = new Operators(team, input -> requireNonNull(results.get(input)));
        for (Plan node : nodes) {
            long start = System.nanoTime();
            try {
                team.checkCancelled();
                Table table = node.accept(operators);
                boolean copy = !readers.containsKey(node) || table.cells() <= table.size() / SPARSE;
                results.put(node, copy ? team.compact(table) : table);
                observer.finished(node, table.cells(), System.nanoTime() - start);
            } catch (OrthantException fault) {
                throw fault.at(node.origin().location());
            } catch (OutOfMemoryError full) {
                results.clear();
                throw new LimitException("Memory ran out in "
                                + Spelling.quoted(node.origin().step()) + ". " + Room.REMEDY)
                        .at(node.origin().location());
            }
            for (Plan input : node.inputs()) {
                if (readers.merge(input, -1, Integer::sum) == 0) {
                    results.remove(input);
                }
            }
        }
        return requireNonNull(results.get(plan));
    }
}
