package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.plan.ElementFunction;
import io.vavr.collection.List;

/** How a merge or a join makes its elements: by members in braces, or by a Java function. */
public sealed interface Elements {
    record Members(List<Assignment> assignments) implements Elements {}

    record Combining(ElementFunction function) implements Elements {}
}
