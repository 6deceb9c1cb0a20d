package dev.orthant.algebra.engine.streaming;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.ExecutionListener;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import io.vavr.collection.List;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Runs the parts of a plan that read a {@link BatchSource}. Where a scan has more cells than fit, they stream in batches
 * through merges and through each node that looks at one cell at a time. They are collected only for a node that needs
 * them all.
 */
public final class StreamingExecution {
    /** A scan of a batch source. */
    private record OpenScan(BatchStream cells, SpillBudget budget, long objectBytes) {}

    /** A batch takes several frames of the stack for each node, so a longer pipeline is collected. */
    private static final int MAX_DEPTH = 150;

    private final Scheduler scheduler;

    /** Runs one node in memory, given the table of each input. */
    private final BiFunction<Plan, Function<Plan, Table>, Table> operator;

    private final IdentityHashMap<Plan, OpenScan> scans = new IdentityHashMap<>();

    /** For each node whose cells come in batches, the scan that they start from. */
    private final IdentityHashMap<Plan, OpenScan> streamed = new IdentityHashMap<>();

    /** For each such node but a scan, the index of its streamed input. */
    private final IdentityHashMap<Plan, Integer> upstream = new IdentityHashMap<>();

    private final NodeTimings timings = new NodeTimings();

    /** @param nodes inputs before the nodes that read them */
    public StreamingExecution(
            Scheduler scheduler, List<Plan> nodes, BiFunction<Plan, Function<Plan, Table>, Table> operator) {
        this.scheduler = scheduler;
        this.operator = operator;
        IdentityHashMap<Plan, Integer> readers = new IdentityHashMap<>();
        Set<Plan> merged = Identity.newSet();
        if (nodes.exists(node -> node instanceof Scan scan && scan.source() instanceof BatchSource)) {
            nodes.forEach(node -> node.inputs().forEach(input -> readers.merge(input, 1, Integer::sum)));
            // Scanning again for each reader is cheap, but merging them again is not.
            Predicate<Plan> passes = input -> streamed.containsKey(input)
                    && input.depth() < MAX_DEPTH
                    && (!merged.contains(input) || readers.getOrDefault(input, 0) == 1);
            for (Plan node : nodes) {
                if (node instanceof Scan scan && scan.source() instanceof BatchSource source) {
                    open(scan, source);
                }
                List<Plan> inputs = node.inputs();
                for (int index : streamableInputs(node).find(each -> passes.test(inputs.get(each)))) {
                    Plan input = inputs.get(index);
                    streamed.put(node, streamed.get(input));
                    upstream.put(node, index);
                    if (node instanceof Merge || merged.contains(input)) {
                        merged.add(node);
                    }
                }
            }
        }
    }

    /** Whether a node gives the unmerged cells of a source that is too large to hold in memory. */
    public static boolean exceedsBudget(Plan node) {
        if (node instanceof Scan scan) {
            return scan.source() instanceof BatchSource source
                    && source.estimatedCells() > source.cellsInBudget(scan.columns());
        }
        List<Plan> streaming = streamableInputs(node).map(node.inputs()::get);
        return !(node instanceof Merge) && streaming.headOption().exists(StreamingExecution::exceedsBudget);
    }

    private void open(Scan scan, BatchSource source) {
        try {
            BatchStream cells = source.scan(scheduler, scan.columns(), scan.hint());
            OpenScan opened = new OpenScan(cells, source.budget(), source.objectBytes(scan.columns()));
            scans.put(scan, opened);
            if (Math.min(cells.maxCells(), source.maxCells()) > source.cellsInBudget(scan.columns())) {
                streamed.put(scan, opened);
            }
        } catch (OrthantException error) {
            throw error.at(scan.origin().location());
        }
    }

    /** The indexes of the inputs that the node can take a batch at a time. */
    private static List<Integer> streamableInputs(Plan node) {
        return List.range(0, node.inputs().size()).filter(index -> node instanceof Merge || node.isCellwise(index));
    }

    /** Whether this node is run by {@link #stream}, and not by an operator. */
    public boolean runs(Plan node) {
        return streamed.containsKey(node) || scans.containsKey(node);
    }

    /** The nodes whose cells must be in memory before this one runs. */
    public List<Plan> needs(Plan node) {
        Integer index = upstream.get(node);
        return index == null
                ? node.inputs()
                : node.inputs().removeAt(index).appendAll(needs(node.inputs().get(index)));
    }

    /** The cells of a node that {@link #runs} here, given the tables of those that it {@link #needs}. */
    public BatchStream stream(Plan node, Function<Plan, Table> tables) {
        OpenScan scan = scans.get(node);
        if (scan != null) {
            BatchStream cells = scan.cells();
            BatchStream whole = batches -> batches.accept(cells.collect(scheduler));
            return timings.metered(node, streamed.containsKey(node) ? cells : whole, cells::remark);
        }
        int index = requireNonNull(upstream.get(node));
        Plan input = node.inputs().get(index);
        BatchStream cells = stream(input, tables);
        if (node instanceof Merge merge) {
            OpenScan source = requireNonNull(streamed.get(node));
            BatchStream network =
                    new AggregationNetwork(scheduler, merge, cells, source.budget(), source.objectBytes());
            return timings.metered(node, network, network::remark);
        }
        // A join of a node with itself has that node on both sides, so the streamed side gets a node of its own.
        Plan placeholder = Plans.scan("batch", input.heading(), Table.of(0));
        Plan own = node.withInputs(node.inputs().update(index, placeholder));
        UnaryOperator<Table> work =
                batch -> operator.apply(own, each -> Identity.same(each, placeholder) ? batch : tables.apply(each));
        return timings.metered(node, cells.map(work, column -> node.copiedColumn(index, column)), () -> "");
    }

    /** Tells the listener of each node that has run here. */
    public void report(ExecutionListener listener) {
        timings.report(listener);
    }
}
