package dev.orthant.conformance.shrinking;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.MemorySource;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Some queries as they were written, with every pipeline that they read. Pipelines are equal only if they are the same. */
record QueryGraph(List<Pipeline> roots) {
    List<Query> queries() {
        return roots.map(Internals.API::query);
    }

    /** Each pipeline once, after those that it reads. */
    List<Pipeline> nodes() {
        Set<Pipeline> nodes = new LinkedHashSet<>();
        roots.forEach(root -> collect(root, nodes));
        return List.ofAll(nodes);
    }

    private static void collect(Pipeline pipeline, Set<Pipeline> nodes) {
        if (!nodes.contains(pipeline)) {
            inputs(pipeline).forEach(input -> collect(input, nodes));
            nodes.add(pipeline);
        }
    }

    /** The pipeline before the last step, and those that the step names: the other side of a join, or a hierarchy's cube. */
    static List<Pipeline> inputs(Pipeline pipeline) {
        return SyntaxTrees.pipelines(pipeline.step()).prependAll(pipeline.previous());
    }

    List<Pipeline> steps() {
        return nodes().filter(node -> node.previous().isDefined());
    }

    /** The sources whose cells are in memory. A file or a table is left as it is. */
    List<Pipeline> sources() {
        return nodes().filter(node -> node.step() instanceof Step.Read read && read.source() instanceof MemorySource);
    }

    static String name(Pipeline source) {
        return ((Step.Read) source.step()).source().name();
    }

    /** The cells of all sources together. */
    long cells() {
        return sources()
                .map(source -> ((Step.Read) source.step()).source().estimatedCells())
                .sum()
                .longValue();
    }

    QueryGraph replace(Pipeline old, Pipeline replacement) {
        return replace(Map.of(old, replacement));
    }

    /** Binds anew each step that reads a replaced pipeline, and so throws if one of them no longer fits. */
    QueryGraph replace(Map<Pipeline, Pipeline> replacements) {
        Map<Pipeline, Pipeline> changed = new HashMap<>(replacements);
        for (Pipeline node : steps()) {
            if (inputs(node).exists(changed::containsKey)) {
                Pipeline previous = node.previous().get();
                Step step = SyntaxTrees.withPipelines(node.step(), input -> changed.getOrDefault(input, input));
                changed.put(node, Binder.append(changed.getOrDefault(previous, previous), step));
            }
        }
        return new QueryGraph(roots.map(root -> changed.getOrDefault(root, root)));
    }
}
