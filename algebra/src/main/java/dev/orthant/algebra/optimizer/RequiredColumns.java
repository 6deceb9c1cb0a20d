package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.RestrictDomain;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.Spread;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Widen;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;

/** For each node, the columns that some reader of it needs. */
final class RequiredColumns {
    private final IdentityHashMap<Plan, Set<String>> needs = new IdentityHashMap<>();

    /** @param keepsDimensions whether every dimension counts as needed */
    RequiredColumns(PlanGraph graph, boolean keepsDimensions) {
        graph.roots().forEach(root -> add(root, root.heading().names()));
        for (Plan node : graph.nodes().reverse()) {
            if (keepsDimensions) {
                addDimensions(node);
            }
            if (node instanceof Unary unary) {
                unary(unary, of(node));
            } else {
                other(node, of(node));
            }
        }
    }

    Set<String> of(Plan node) {
        return needs.computeIfAbsent(node, unused -> new HashSet<>());
    }

    private void unary(Unary node, Set<String> wanted) {
        Plan input = node.input();
        if (node instanceof Merge merge) {
            merge.keys().forEach(key -> add(input, key.expression()));
            merge.members()
                    .filter(member -> wanted.contains(member.name()))
                    .forEach(member -> add(input, member.expression()));
            return;
        } else if (node instanceof Series series) {
            of(input).add(series.dimension());
            return;
        }
        ColumnDefinitions.of(node).expressions().forEach((name, expression) -> {
            if (wanted.contains(name)) {
                add(input, expression);
            }
        });
        Selection.of(node).forEach(filter -> filter.terms().forEach(term -> add(input, term)));
        if (node instanceof Destroy destroy) {
            of(input).add(destroy.dimension());
        } else if (node instanceof RestrictDomain restrict) {
            of(input).add(restrict.dimension());
        } else if (node instanceof Widen widen) {
            of(input).add(widen.dimension());
        } else if (node instanceof Spread spread) {
            add(input, spread.argument());
        } else if (node instanceof Top top) {
            ranks(input, top.partition().prepend(top.score()));
        } else if (node instanceof Window window && wanted.contains(window.member())) {
            ranks(input, window.partition().prepend(window.argument()));
        }
    }

    private void other(Plan node, Set<String> wanted) {
        if (node instanceof Join join) {
            add(join.left(), join.left().heading().names().filter(wanted::contains));
            add(join.left(), join.on().map(Match::column));
            add(join.right(), join.right().heading().memberNames().filter(wanted::contains));
            // Engines tell from the right side's dimensions whether a cell can have several partners.
            addDimensions(join.right());
            if (join.kind() == Join.Kind.FULL) {
                addDimensions(join.left());
            }
        } else if (node instanceof Append append) {
            if (!append.renumbers()) {
                addDimensions(node);
            }
            append.parts().forEach(part -> add(part, wanted));
        } else if (node instanceof Check check) {
            add(check.input(), wanted);
            add(check.violations(), check.message().columns());
            addDimensions(check.violations());
        } else {
            node.inputs().forEach(input -> add(input, input.heading().names()));
        }
    }

    /** Ties go by coordinate order. */
    private void ranks(Plan input, List<TypedExpression> expressions) {
        expressions.forEach(expression -> add(input, expression));
        addDimensions(input);
    }

    private void addDimensions(Plan node) {
        add(node, node.heading().dimensionNames());
    }

    private void add(Plan node, TypedExpression expression) {
        if (expression instanceof TypedExpression.Reference || expression instanceof TypedExpression.Coordinate) {
            of(node).add(Expressions.column(expression).get());
        }
        for (TypedExpression operand : expression.children()) {
            add(node, operand);
        }
    }

    private void add(Plan node, Iterable<String> names) {
        names.forEach(of(node)::add);
    }
}
