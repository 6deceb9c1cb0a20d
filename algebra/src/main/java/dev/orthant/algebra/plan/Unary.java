package dev.orthant.algebra.plan;

import io.vavr.collection.List;

/** A node with one input. */
public abstract sealed class Unary extends Plan
        permits Push,
                Pull,
                Destroy,
                Restrict,
                RestrictDomain,
                Merge,
                Filter,
                Project,
                Rename,
                Widen,
                Declare,
                Top,
                Window,
                Series,
                Spread {
    public abstract Plan input();

    public abstract Unary withInput(Plan input);

    @Override
    public final List<Plan> inputs() {
        return List.of(input());
    }

    @Override
    public final Plan withInputs(List<Plan> inputs) {
        return withInput(inputs.single());
    }
}
