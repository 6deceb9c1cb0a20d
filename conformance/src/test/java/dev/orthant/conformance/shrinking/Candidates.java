package dev.orthant.conformance.shrinking;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Constant;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The edits that make queries smaller. No edit undoes another, so shrinking ends. A candidate is built only when it is
 * asked for, and throws then if the edit leaves no valid query.
 */
final class Candidates {
    private Candidates() {}

    /** Ends a query early, leaves out a step, or puts the result of some steps in their place. */
    static java.util.List<Supplier<QueryGraph>> fewerSteps(QueryGraph graph) {
        java.util.List<Supplier<QueryGraph>> candidates = new ArrayList<>();
        graph.roots().forEachWithIndex((root, index) -> {
            for (Pipeline part : new QueryGraph(List.of(root)).nodes().init()) {
                candidates.add(() -> new QueryGraph(graph.roots().update(index, part)));
            }
        });
        for (Pipeline step : graph.steps().reverse()) {
            QueryGraph.inputs(step).forEach(input -> candidates.add(() -> graph.replace(step, input)));
        }
        String name = Names.fresh("input", graph.sources().map(QueryGraph::name)::contains);
        for (Pipeline step : graph.steps().reverse()) {
            candidates.add(() -> graph.replace(step, InlineCube.of(name, step).read()));
        }
        return candidates;
    }

    /** Leaves out all rows of a source, then each half, each quarter, and so on down to each row. */
    static java.util.List<Supplier<QueryGraph>> fewerRows(QueryGraph graph) {
        java.util.List<Supplier<QueryGraph>> candidates = new ArrayList<>();
        List<InlineCube> cubes = graph.sources().map(InlineCube::of);
        int most = cubes.map(cube -> cube.rows().size()).max().getOrElse(0);
        for (int length = most; length > 0; length = length == 1 ? 0 : (length + 1) / 2) {
            int count = length;
            graph.sources().zip(cubes).forEach(source -> {
                for (int from : List.rangeBy(0, source._2().rows().size(), count)) {
                    candidates.add(() -> graph.replace(
                            source._1(), source._2().withoutRows(from, count).read()));
                }
            });
        }
        return candidates;
    }

    /** A set operation wants the same columns on both sides, so a column also goes from all sources at once. */
    static java.util.List<Supplier<QueryGraph>> fewerColumns(QueryGraph graph) {
        java.util.List<Supplier<QueryGraph>> candidates = new ArrayList<>();
        List<InlineCube> cubes = graph.sources().map(InlineCube::of);
        for (String column : cubes.flatMap(InlineCube::names).distinct()) {
            var owners = graph.sources()
                    .zip(cubes)
                    .filter(source -> source._2().names().contains(column));
            for (var chosen : owners.map(List::of).prepend(owners).distinct()) {
                candidates.add(() -> graph.replace(chosen.toJavaMap(
                        source -> source.map2(cube -> cube.withoutColumn(column).read()))));
            }
        }
        return candidates;
    }

    static java.util.List<Supplier<QueryGraph>> simplerValues(QueryGraph graph) {
        java.util.List<Supplier<QueryGraph>> candidates = new ArrayList<>();
        for (Pipeline source : graph.sources()) {
            InlineCube cube = InlineCube.of(source);
            cube.rows()
                    .forEachWithIndex((values, row) -> values.forEachWithIndex((value, column) -> {
                        for (Object simpler : simplerThan(value, cube.types().get(column))) {
                            candidates.add(() -> graph.replace(
                                    source, cube.with(row, column, simpler).read()));
                        }
                    }));
        }
        return candidates;
    }

    /** Two plain values of each type. Null and ALL count as less simple, so they stay only where they matter. */
    private static List<Object> simplerThan(@Nullable Object value, Type type) {
        LocalDate day = LocalDate.of(2020, 1, 1);
        List<Object> simplest = switch (type.kind()) {
            case BOOLEAN -> List.of(true, false);
            case INTEGER -> List.of(1L, 2L);
            case DECIMAL ->
                List.of(1, 2).map(number -> BigDecimal.valueOf(number).setScale(type.scale()));
            case DOUBLE -> List.of(1.0, 2.0);
            case TEXT -> List.of("a", "b");
            case DATE -> List.of(day, day.plusDays(1));
            case TIMESTAMP -> List.of(day.atStartOfDay(), day.plusDays(1).atStartOfDay());
            case NULL -> List.empty();
        };
        return simplest.takeUntil(simple -> simple.equals(value));
    }

    /** Changes one part of one step. */
    static java.util.List<Supplier<QueryGraph>> simplerSteps(QueryGraph graph) {
        java.util.List<Supplier<QueryGraph>> candidates = new ArrayList<>();
        for (Pipeline node : graph.steps().reverse()) {
            for (Object step : simpler(node.step())) {
                candidates.add(
                        () -> graph.replace(node, Binder.append(node.previous().get(), (Step) step)));
            }
        }
        return candidates;
    }

    /** What may stand for a part of a step, the largest change first. */
    private static List<Object> simpler(@Nullable Object node) {
        if (node instanceof Name || node instanceof HierarchyDefinition) {
            return List.empty();
        } else if (node instanceof Constant constant) {
            return constant.value() == All.ALL
                    ? List.empty()
                    : simplerThan(constant.value(), Types.of(constant.value()))
                            .map(value -> new Constant(value, false));
        } else if (node instanceof Long count) {
            return count > 1 ? List.of(1L) : List.empty();
        } else if (node instanceof Boolean option) {
            return option ? List.of(false) : List.empty();
        }
        List<Object> parts = SyntaxTrees.parts(node);
        List<Object> shorter = node instanceof List<?> || node instanceof Option<?>
                ? List.range(0, parts.size()).map(index -> SyntaxTrees.withParts(node, parts.removeAt(index)))
                : node instanceof UnresolvedExpression expression ? standIns(expression) : List.empty();
        return shorter.appendAll(List.range(0, parts.size())
                .flatMap(index ->
                        simpler(parts.get(index)).map(part -> SyntaxTrees.withParts(node, parts.update(index, part))))
                .filter(changed -> keepsItsArguments(node, changed)));
    }

    /** A constant, or any expression inside this one. */
    private static List<Object> standIns(UnresolvedExpression expression) {
        return List.<Object>of(new Constant(true, false), new Constant(1L, false))
                .appendAll(expression.parts().tail().reverse());
    }

    /** The binder does not count a function's arguments, so only the operators that take any number may lose one. */
    private static boolean keepsItsArguments(Object before, Object after) {
        if (before instanceof Apply apply
                && List.of(Scalar.AND, Scalar.OR, Scalar.IN).contains(apply.function())) {
            return arguments(after) >= 2;
        }
        return arguments(before) == arguments(after);
    }

    private static int arguments(Object node) {
        if (node instanceof UnresolvedExpression.Aggregation aggregation) {
            return aggregation.arguments().size();
        } else if (node instanceof UnresolvedExpression.WindowCall window) {
            return window.arguments().size();
        }
        return node instanceof Apply || node instanceof UnresolvedExpression.JavaApply
                ? ((UnresolvedExpression) node).children().size()
                : 0;
    }
}
