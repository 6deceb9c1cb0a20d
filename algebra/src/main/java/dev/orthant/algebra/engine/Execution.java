package dev.orthant.algebra.engine;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.engine.streaming.StreamingExecution;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.ExecutionListener;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a plan. A node that several others read is computed once, and dropped after the last of them. */
public record Execution(Workers workers, ExecutionListener listener) {
    private static final ExecutionListener NOBODY = (node, cells, nanos) -> {};

    public Execution(Workers workers) {
        this(workers, NOBODY);
    }

    /** The cells of the plan, without a mask. Interrupting this thread cancels the run. */
    public Table run(Plan plan) {
        return requireNonNull(run(plan, null));
    }

    /** Hands over the cells of the plan: in many batches if they are streamed, else in one. */
    public void pieces(Plan plan, Consumer<Table> batches) {
        Table whole = run(plan, batches);
        if (whole != null) {
            batches.accept(whole);
        }
    }

    /** Null if the cells have gone to the consumer. */
    private @Nullable Table run(Plan plan, @Nullable Consumer<Table> batches) {
        Scheduler scheduler = new Scheduler(workers.executor(), workers.threads());

        StreamingExecution streams = new StreamingExecution(
                scheduler, Plans.nodes(plan), (node, inputs) -> node.accept(new Operators(scheduler, inputs)));
        // No table is made for a node whose cells only stream through to another.
        IdentityHashMap<Plan, Integer> readers = new IdentityHashMap<>();
        List<Plan> needed = Plans.topDown(List.of(plan), node -> {
            streams.needs(node).forEach(input -> readers.merge(input, 1, Integer::sum));
            return streams.needs(node);
        });
        IdentityHashMap<Plan, Table> results = new IdentityHashMap<>();
        Function<Plan, Table> tables = input -> requireNonNull(results.get(input));
        Operators operators = new Operators(scheduler, tables);
        for (Plan node : needed) {
            long start = System.nanoTime();
            boolean isRoot = !readers.containsKey(node);
            try {
                scheduler.checkCancelled();
                if (isRoot && batches != null && streams.runs(node)) {
                    streams.stream(node, tables).run(batches);
                } else {
                    Table table = streams.runs(node)
                            ? streams.stream(node, tables).collect(scheduler)
                            : node.accept(operators);
                    if (isRoot) {
                        table = TableCopies.compact(scheduler, table);
                    } else if (readers.getOrDefault(node, 0) > 1) {
                        table = TableCopies.compactIfSparse(scheduler, table);
                    }
                    results.put(node, table);
                    // Counting the cells runs the tests that would otherwise wait for those of the next steps.
                    if (!listener.equals(NOBODY)) {
                        listener.finished(node, table.cells(), System.nanoTime() - start);
                    }
                }
            } catch (OrthantException error) {
                throw error.at(node.origin().location());
            } catch (OutOfMemoryError full) {
                results.clear();
                String message =
                        "Memory ran out in " + Spelling.quoted(node.origin().step()) + ".";
                throw ErrorCode.OUT_OF_MEMORY
                        .error(message, MemoryBudget.REMEDY)
                        .at(node.origin().location());
            }
            for (Plan input : streams.needs(node)) {
                if (readers.merge(input, -1, Integer::sum) == 0) {
                    results.remove(input);
                }
            }
        }
        streams.report(listener);
        return results.get(plan);
    }
}
