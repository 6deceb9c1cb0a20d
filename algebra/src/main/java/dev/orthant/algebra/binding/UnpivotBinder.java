package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Step;

/** {@code unpivot}. */
final class UnpivotBinder {
    private UnpivotBinder() {}

    static BoundPlan unpivot(BoundPlan input, Step.Unpivot step) {
        NameResolver.checkFree(step.member(), input.heading().names(), "");
        return input;
    }
}
