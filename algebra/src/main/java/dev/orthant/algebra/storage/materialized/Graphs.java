package dev.orthant.algebra.storage.materialized;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Changes to whole plans, which keep shared nodes shared. */
final class Graphs {
    private Graphs() {}

    /** The plan with each of its topmost nodes that has a replacement replaced. */
    static Plan replace(Plan root, Function<Plan, Option<Plan>> replacement) {
        return replace(root, replacement, new IdentityHashMap<>());
    }

    /** @param done what nodes of earlier plans became, to which this adds */
    static Plan replace(Plan root, Function<Plan, Option<Plan>> replacement, IdentityHashMap<Plan, Plan> done) {
        List<Plan> nodes = Plans.nodes(root);
        Set<Plan> reached = Collections.newSetFromMap(new IdentityHashMap<>());
        reached.add(root);
        for (Plan node : nodes.reverse()) {
            if (reached.contains(node) && !done.containsKey(node)) {
                replacement
                        .apply(node)
                        .peek(other -> done.put(node, other))
                        .onEmpty(() -> node.inputs().forEach(reached::add));
            }
        }
        for (Plan node : nodes) {
            if (reached.contains(node) && !done.containsKey(node)) {
                done.put(node, over(node, node.inputs().map(done::get)));
            }
        }
        return requireNonNull(done.get(root));
    }

    /** The node over these inputs: itself, if they are its own. */
    @SuppressWarnings("ReferenceEquality")
    static Plan over(Plan node, List<Plan> inputs) {
        return node.inputs().corresponds(inputs, (own, other) -> own == other) ? node : node.withInputs(inputs);
    }

    /** The plan with one source in the place of another. */
    static Plan reading(Plan root, Source before, Source after) {
        return replace(root, node -> reading(node, before::equals, after));
    }

    /** The node over another source, if it is a scan of one that passes the test. */
    static Option<Plan> reading(Plan node, Predicate<Source> test, Source other) {
        return node instanceof Scan scan && test.test(scan.source())
                ? Option.of(Scan.of(other, scan.columns(), scan.hint()).withOrigin(scan.origin()))
                : Option.none();
    }

    static boolean reads(Plan root, Source source) {
        return Plans.nodes(root)
                .exists(node -> node instanceof Scan scan && scan.source().equals(source));
    }

    static Plan scan(String name, Heading heading, Table cells) {
        return Scan.of(new MemorySource(name, heading, cells));
    }
}
