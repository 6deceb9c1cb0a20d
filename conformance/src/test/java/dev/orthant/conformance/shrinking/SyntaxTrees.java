package dev.orthant.conformance.shrinking;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import io.vavr.collection.List;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.lang.reflect.RecordComponent;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takes a step or a model apart and puts it together again. Steps and expressions are records, lists and options all the way down,
 * so reflection on record components covers a new kind of step or expression with no change here.
 */
public final class SyntaxTrees {
    private SyntaxTrees() {}

    private static boolean isSyntax(@Nullable Object node) {
        return node instanceof Record && node.getClass().getPackageName().endsWith(".syntax");
    }

    /** The direct parts of a node, some of which may be null. A pipeline, a function and a value have none. */
    public static List<Object> parts(@Nullable Object node) {
        if (node instanceof List<?> list) {
            return List.narrow(list);
        } else if (node instanceof Option<?> option) {
            return List.narrow(option.toList());
        }
        return !isSyntax(node)
                ? List.empty()
                : List.of(node.getClass().getRecordComponents())
                        .map(part ->
                                Try.of(() -> part.getAccessor().invoke(node)).get());
    }

    /** A node of the same class with other parts. */
    public static Object withParts(Object node, List<Object> parts) {
        if (node instanceof List<?>) {
            return parts;
        } else if (node instanceof Option<?>) {
            return parts.headOption();
        }
        Class<?>[] types = List.of(node.getClass().getRecordComponents())
                .map(RecordComponent::getType)
                .toJavaArray(Class<?>[]::new);
        return Try.of(() -> node.getClass().getConstructor(types).newInstance(parts.toJavaArray()))
                .get();
    }

    static List<Pipeline> pipelines(@Nullable Object node) {
        return node instanceof Pipeline pipeline
                ? List.of(pipeline)
                : parts(node).flatMap(SyntaxTrees::pipelines);
    }

    static Step withPipelines(Step step, UnaryOperator<Pipeline> change) {
        return (Step) changed(step, change);
    }

    private static @Nullable Object changed(@Nullable Object node, UnaryOperator<Pipeline> change) {
        if (node instanceof Pipeline pipeline) {
            return change.apply(pipeline);
        }
        List<Object> parts = parts(node);
        return parts.isEmpty() ? node : withParts(node, parts.map(part -> changed(part, change)));
    }
}
