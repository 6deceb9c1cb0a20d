package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.optimizer.PlanGraph;
import dev.orthant.algebra.optimizer.RequiredColumns;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.InputColumns;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.RestrictDomain;
import dev.orthant.algebra.plan.expression.NamedExpression;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Predicate;

/** Which columns of each node a statement needs, and how often it reads the node. */
final class ColumnDemand {
    private final IdentityHashMap<Plan, Set<String>> wanted = new IdentityHashMap<>();
    private final IdentityHashMap<Plan, Integer> readers = new IdentityHashMap<>();
    private final IdentityHashMap<Plan, SelfJoin> selfJoins = new IdentityHashMap<>();
    private final List<Plan> nodes;

    ColumnDemand(Plan root, Set<String> columns) {
        PlanGraph graph = new PlanGraph(List.of(root));
        RequiredColumns required = new RequiredColumns(
                graph, node -> Identity.same(node, root) ? columns : List.empty(), (node, names) -> {
                    List<InputColumns> inputs = reads(node, names);
                    inputs.forEach(each -> readers.merge(each.input(), 1, Integer::sum));
                    return inputs;
                });
        nodes = graph.nodes().filter(required::isRead);
        nodes.forEach(node -> wanted.put(node, HashSet.ofAll(required.of(node))));
    }

    /** The nodes that are needed, inputs first. */
    List<Plan> nodes() {
        return nodes;
    }

    Set<String> of(Plan node) {
        return Objects.requireNonNull(wanted.get(node));
    }

    boolean isShared(Plan node) {
        return readers.getOrDefault(node, 0) > 1;
    }

    Option<SelfJoin> selfJoin(Join node) {
        return Option.of(selfJoins.get(node));
    }

    private List<InputColumns> reads(Plan node, Predicate<String> names) {
        for (SelfJoin self : node instanceof Join join ? SelfJoin.of(join) : Option.<SelfJoin>none()) {
            selfJoins.put(node, self);
            List<NamedExpression> computed =
                    self.kept().appendAll(self.members()).filter(column -> names.test(column.name()));
            return List.of(InputColumns.of(self.base())
                    .evaluating(self.partition())
                    .evaluating(computed.map(NamedExpression::expression)));
        }
        if (node instanceof Combine || node instanceof RestrictDomain) {
            // SQL cannot call the node's Java function, so the statement need not select its arguments.
            return node.inputs()
                    .map(input -> InputColumns.of(input)
                            .reading(input.heading().names().filter(names)));
        }
        // A statement of its own looks for a check's violations.
        return node instanceof Check ? node.requiredColumns(names).take(1) : node.requiredColumns(names);
    }
}
