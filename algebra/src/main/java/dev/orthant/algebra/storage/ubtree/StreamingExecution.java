package dev.orthant.algebra.storage.ubtree;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.ExecutionListener;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Pull;
import dev.orthant.algebra.plan.Push;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Spread;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.Widen;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Runs the parts of a plan that read stored cubes. Where a box has more cells than fit, they flow in pieces through
 * each node that treats a cell by itself, and through merges. They are gathered only for a node that needs them all.
 */
public final class StreamingExecution {
    /** Runs one node in memory. */
    @FunctionalInterface
    public interface Operator {
        Table apply(Plan node, Function<Plan, Table> inputs);
    }

    /** A piece takes several frames of the stack for each node, so a longer flow is gathered. */
    private static final int DEEPEST_FLOW = 150;

    private final Scheduler scheduler;
    private final Operator operator;
    private final IdentityHashMap<Plan, RegionScan> readings = new IdentityHashMap<>();

    /** For each node whose cells come in pieces, the reading that they stem from. */
    private final IdentityHashMap<Plan, RegionScan> flowing = new IdentityHashMap<>();

    /** For each such node but a scan, the place among its inputs of the one that flows. */
    private final IdentityHashMap<Plan, Integer> upstream = new IdentityHashMap<>();

    private final NodeTimings accounts = new NodeTimings();

    /** @param nodes inputs before the nodes that read them */
    public StreamingExecution(Scheduler scheduler, List<Plan> nodes, Operator operator) {
        this.scheduler = scheduler;
        this.operator = operator;
        IdentityHashMap<Plan, Integer> readers = new IdentityHashMap<>();
        IdentityHashMap<Plan, Plan> merged = new IdentityHashMap<>();
        if (nodes.exists(StreamingExecution::isStored)) {
            nodes.forEach(node -> node.inputs().forEach(input -> readers.merge(input, 1, Integer::sum)));
            // Reading pages again for each reader is cheap, but merging them again is not.
            Predicate<Plan> passes = input -> flowing.containsKey(input)
                    && input.depth() < DEEPEST_FLOW
                    && (!merged.containsKey(input) || readers.getOrDefault(input, 0) == 1);
            for (Plan node : nodes) {
                if (node instanceof Scan scan && scan.source() instanceof StoredSource source) {
                    open(scan, source);
                }
                for (int place : piecewiseInputs(node)
                        .filter(each -> passes.test(node.inputs().get(each)))
                        .take(1)) {
                    Plan input = node.inputs().get(place);
                    flowing.put(node, flowing.get(input));
                    upstream.put(node, place);
                    if (node instanceof Merge || merged.containsKey(input)) {
                        merged.put(node, node);
                    }
                }
            }
        }
    }

    private static boolean isStored(Plan node) {
        return node instanceof Scan scan && scan.source() instanceof StoredSource;
    }

    /** Whether a node gives cells of a stored cube that are too many to be worth keeping for a later query. */
    public static boolean isReadAgain(Plan node) {
        if (node instanceof Scan scan) {
            return scan.source() instanceof StoredSource source
                    && source.estimatedCells()
                            > source.tree()
                                    .limit(source.budget(), scan.columns().asJava());
        }
        return !(node instanceof Merge)
                && piecewiseInputs(node)
                        .take(1)
                        .exists(place -> isReadAgain(node.inputs().get(place)));
    }

    private void open(Scan scan, StoredSource source) {
        try {
            RegionScan reading = source.reading(scheduler, scan.columns(), scan.hint());
            readings.put(scan, reading);
            accounts.remark(
                    scan,
                    () -> Spelling.count(reading.traffic.pages()) + " of "
                            + Spelling.count(source.tree().pages()) + " pages read");
            if (reading.cells() > reading.limit()) {
                flowing.put(scan, reading);
            }
        } catch (OrthantException error) {
            throw error.at(scan.origin().location());
        }
    }

    /** The places of the inputs that the node can take a piece at a time. */
    private static List<Integer> piecewiseInputs(Plan node) {
        if (node instanceof Join join) {
            return join.kind() == Join.Kind.INNER
                    ? List.of(0, 1)
                    : join.kind() == Join.Kind.LEFT ? List.of(0) : List.empty();
        }
        boolean piecewise = node instanceof Merge
                || keepsColumns(node)
                || node instanceof Project
                || node instanceof Rename
                || node instanceof Pull
                || node instanceof Widen
                || node instanceof Declare;
        return piecewise ? List.of(0) : List.empty();
    }

    /** Whether the node looks at one cell at a time, and leaves the values of its input as they are. */
    private static boolean keepsColumns(Plan node) {
        return node instanceof Restrict
                || node instanceof Filter
                || node instanceof Push
                || node instanceof Spread
                || node instanceof Check
                || (node instanceof Destroy destroy && !destroy.needsCheck());
    }

    /** Whether {@link #table} and {@link #pieces} are for this node. */
    public boolean runs(Plan node) {
        return flowing.containsKey(node) || readings.containsKey(node);
    }

    /** The nodes whose cells must be in memory before this one runs. */
    public List<Plan> needs(Plan node) {
        Integer place = upstream.get(node);
        return place == null
                ? node.inputs()
                : node.inputs().removeAt(place).appendAll(needs(node.inputs().get(place)));
    }

    public Table table(Plan node, Function<Plan, Table> tables) {
        return flow(node, tables).collect(scheduler);
    }

    public void pieces(Plan node, Function<Plan, Table> tables, Consumer<Table> pieces) {
        flow(node, tables).run(pieces);
    }

    private BatchStream flow(Plan node, Function<Plan, Table> tables) {
        RegionScan reading = readings.get(node);
        if (reading != null) {
            return accounts.metered(
                    node, flowing.containsKey(node) ? reading : pieces -> pieces.accept(reading.whole()));
        }
        int place = requireNonNull(upstream.get(node));
        Plan input = node.inputs().get(place);
        BatchStream cells = flow(input, tables);
        if (node instanceof Merge merge) {
            RegionScan source = requireNonNull(flowing.get(node));
            AggregationNetwork network = new AggregationNetwork(
                    scheduler, merge, cells, source.budget, source.tree.objectBytes(source.columns));
            accounts.remark(node, network::remark);
            return accounts.metered(node, network);
        }
        // A join of a node with itself has that node on both sides, so the side that flows gets a name of its own.
        Plan piecewise = Scan.of(new MemorySource("piece", input.heading(), Table.of(0, Map.of())));
        Plan own = node.withInputs(node.inputs().update(place, piecewise));
        return accounts.metered(
                node,
                cells.map(
                        (piece, out) -> {
                            IdentityHashMap<Plan, Table> given = new IdentityHashMap<>();
                            given.put(own.inputs().get(place), piece);
                            out.accept(operator.apply(
                                    own, each -> given.containsKey(each) ? given.get(each) : tables.apply(each)));
                        },
                        column -> origin(node, place, column).filter(input.heading()::has)));
    }

    /** The column of the flowing input that a column of the node is a copy of. */
    private static Option<String> origin(Plan node, int place, String column) {
        if (node instanceof Rename rename) {
            return rename.input()
                    .heading()
                    .names()
                    .find(name -> rename.newName(name).equals(column));
        } else if (node instanceof Project project && !project.heading().isDimension(column)) {
            return project.members()
                    .find(member -> member.name().equals(column))
                    .flatMap(member -> Expressions.column(member.expression()))
                    .filter(name -> project.input().heading().column(name).totals() == Totals.NEVER);
        }
        return Option.when(
                keepsColumns(node) || node instanceof Project || (node instanceof Join && place == 0), column);
    }

    /** Tells the observer of each node that has run here. */
    public void report(ExecutionListener observer) {
        accounts.report(observer);
    }
}
