package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.sqlgen.translation.StatementOutput;
import dev.orthant.sqlgen.translation.UnsupportedPushdown;
import dev.orthant.sqlgen.tree.Statement;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** A plan, split into the largest pieces that the database can compute and a rest that runs in memory on their cells. */
final class PlanSplit {
    /** A statement, and those that check its promises first. */
    record Piece(StatementOutput output, Statement statement, List<CheckQuery.Translated> checks) {}

    private final SourceTables sources;
    private final IdentityHashMap<Plan, Piece> pieces = new IdentityHashMap<>();
    /** The nodes that run in memory, each with the reason if it has no SQL itself. */
    private final IdentityHashMap<Plan, Option<String>> inMemory = new IdentityHashMap<>();

    private final ArrayList<UnsupportedPushdown> computedFirst = new ArrayList<>();
    private Plan plan;

    /**
     * @param keptOut the nodes to keep from the database, whether or not it could compute them
     * @param memory computes a part that reads no table, so that the database can join it with those that do
     */
    PlanSplit(Plan root, SourceTables sources, Predicate<Plan> keptOut, Function<Plan, Table> memory) {
        this.plan = root;

        this.sources = sources;
        sources.expect(plan);
        Plans.nodes(plan).filter(keptOut).forEach(node -> inMemory.put(node, Option.none()));
        for (Option<UnsupportedPushdown> failure = translate(); failure.isDefined(); failure = translate()) {
            Plan node = failure.get().node();
            if (inMemory.isEmpty()
                    && !(node instanceof Scan)
                    && !sources.readsDatabase(node)
                    && sources.readsDatabase(plan)) {
                computedFirst.add(failure.get());
                plan = replaced(each -> Option.when(Identity.same(each, node), () -> memory.apply(node)));
                sources.expect(plan);
            } else {
                inMemory.put(node, Option.of(failure.get().reason()));
            }
        }
    }

    /** Translates each piece that the database is to compute, and gives the first thing that has no SQL. */
    private Option<UnsupportedPushdown> translate() {
        for (Plan node : Plans.nodes(plan)) {
            if (node.inputs().exists(inMemory::containsKey)) {
                inMemory.putIfAbsent(node, Option.none());
            }
        }
        try {
            frontier().forEach(node -> pieces.computeIfAbsent(node, this::piece));
            return Option.none();
        } catch (UnsupportedPushdown unsupported) {
            return Option.of(unsupported);
        }
    }

    /** The roots of the pieces: the nodes in the database whose results are read in memory. */
    private List<Plan> frontier() {
        if (inMemory.isEmpty()) {
            return List.of(plan);
        }
        Set<Plan> seen = Identity.newSet();
        return rest().flatMap(Plan::inputs)
                .filter(input -> !inMemory.containsKey(input) && seen.add(input))
                .filter(input ->
                        sources.readsDatabase(input) || Plans.nodes(input).exists(PlanSplit::computes));
    }

    /** Cells that are in memory already are not sent to the database only to be renamed or copied. */
    private static boolean computes(Plan node) {
        if (node instanceof Project project) {
            return project.members()
                    .exists(member -> !member.expression().children().isEmpty());
        }
        return !(node instanceof Scan || node instanceof Rename || node instanceof Declare);
    }

    private Piece piece(Plan node) {
        List<CheckQuery.Translated> checks = CheckQuery.of(node).map(check -> {
            try {
                return sources.check(check);
            } catch (UnsupportedPushdown unsupported) {
                boolean inPiece = Plans.nodes(node).exists(each -> Identity.same(each, unsupported.node()));
                throw inPiece ? unsupported : unsupported.at(check.node());
            }
        });
        return new Piece(StatementOutput.of(node), sources.statement(StatementOutput.of(node)), checks);
    }

    List<Piece> pieces() {
        return frontier().map(pieces::get);
    }

    List<Upload> uploads() {
        return sources.uploads(frontier());
    }

    /** The nodes that run in memory after the pieces. */
    List<Plan> rest() {
        return Plans.nodes(plan).filter(inMemory::containsKey);
    }

    Option<String> reason(Plan node) {
        return inMemory.getOrDefault(node, Option.none());
    }

    /** The parts without SQL that were computed in memory before the database starts. */
    List<UnsupportedPushdown> computedFirst() {
        return List.ofAll(computedFirst);
    }

    /** The plan with a source in the place of each node whose cells are known. */
    Plan replaced(Function<Plan, Option<Table>> known) {
        return Plans.replace(plan, node -> known.apply(node).map(cells -> computed(node, cells)));
    }

    private static Plan computed(Plan node, Table cells) {
        return Plans.scan("computed", node.heading(), cells).withOrigin(node.origin());
    }
}
