package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Pull;
import dev.orthant.algebra.plan.Push;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.WindowFunction;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.Objects;

/** Which columns of each node a statement needs, and how often it reads the node. */
final class ColumnDemand {
    private final IdentityHashMap<Plan, Set<String>> wanted = new IdentityHashMap<>();
    private final IdentityHashMap<Plan, Integer> readers = new IdentityHashMap<>();
    private final IdentityHashMap<Plan, SelfJoin> selfJoins = new IdentityHashMap<>();
    private final List<Plan> nodes;

    ColumnDemand(Plan root, Set<String> columns) {
        wanted.put(root, columns);
        List<Plan> all = Plans.nodes(root);
        for (Plan node : all.reverse()) {
            if (wanted.containsKey(node)) {
                visit(node, of(node));
            }
        }
        nodes = all.filter(wanted::containsKey);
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

    /** The keys that some granularity has. The others are ALL throughout. */
    static List<NamedExpression> liveKeys(Merge node) {
        return node.keys().filter(key -> node.granularities().exists(set -> set.contains(key.name())));
    }

    private void read(Plan input, Set<String> names) {
        wanted.merge(input, names.filter(input.heading().names().toSet()::contains), Set::addAll);
        readers.merge(input, 1, Integer::sum);
    }

    private static Set<String> columns(List<TypedExpression> expressions) {
        return expressions.flatMap(Expressions::columns).toSet();
    }

    private static Set<String> columns(List<NamedExpression> bindings, Set<String> names) {
        return columns(bindings.filter(each -> names.contains(each.name())).map(NamedExpression::expression));
    }

    private void visit(Plan node, Set<String> names) {
        if (node instanceof Join join) {
            join(join, names);
        } else if (node instanceof Check check) {
            read(check.input(), names);
        } else if (node instanceof Unary unary) {
            read(unary.input(), below(unary, names));
        } else {
            node.inputs().forEach(input -> read(input, names));
        }
    }

    private void join(Join node, Set<String> names) {
        for (SelfJoin self : SelfJoin.of(node)) {
            selfJoins.put(node, self);
            Set<String> kept =
                    columns(self.kept().filterKeys(names::contains).values().toList());
            read(self.base(), kept.addAll(columns(self.partition())).addAll(columns(self.members(), names)));
            return;
        }
        Set<String> left = names.filter(node.left().heading()::has);
        read(node.left(), left.addAll(node.on().map(Match::column)));
        read(node.right(), names.removeAll(left).addAll(node.on().map(Match::dimension)));
    }

    private static Set<String> below(Unary node, Set<String> names) {
        List<String> dimensions = node.input().heading().dimensionNames();
        if (node instanceof Project project) {
            return names.filter(dimensions::contains).addAll(columns(project.members(), names));
        } else if (node instanceof Merge merge) {
            return columns(liveKeys(merge).map(NamedExpression::expression)).addAll(columns(merge.members(), names));
        } else if (node instanceof Rename rename) {
            return node.input()
                    .heading()
                    .names()
                    .filter(name -> names.contains(rename.newName(name)))
                    .toSet();
        } else if (node instanceof Filter filter) {
            return names.addAll(Expressions.columns(filter.condition()));
        } else if (node instanceof Restrict restrict) {
            return names.addAll(Expressions.columns(restrict.condition()));
        } else if (node instanceof Push push && names.contains(push.member())) {
            return names.add(push.dimension());
        } else if (node instanceof Pull pull && names.contains(pull.dimension())) {
            return names.add(pull.member());
        } else if (node instanceof Series series) {
            return HashSet.of(series.dimension());
        } else if (node instanceof Top top) {
            return names.addAll(columns(top.partition().prepend(top.score())))
                    .addAll(top.withTies() ? List.empty() : dimensions);
        } else if (node instanceof Window window && names.contains(window.member())) {
            return names.addAll(columns(window.partition().prepend(window.argument())))
                    .addAll(window.function() == WindowFunction.NTILE ? dimensions : window.along());
        }
        return names;
    }
}
