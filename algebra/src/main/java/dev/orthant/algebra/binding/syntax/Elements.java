package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.plan.ElementFunction;
import io.vavr.collection.List;

/** An element combining function: members in braces, or the host's code. */
public sealed interface Elements {
    record Members(List<Assignment> assignments) implements Elements {}

    record Combining(ElementFunction function) implements Elements {}
}
