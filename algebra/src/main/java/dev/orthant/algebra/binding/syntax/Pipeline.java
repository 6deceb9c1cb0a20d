package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.plan.Plan;
import io.vavr.control.Option;

/** A source and the steps after it, with the plan that they make. */
public final class Pipeline {
    private final Option<Pipeline> previous;
    private final Step step;
    private final BoundPlan bound;
    private final int length;
    private final PipelineWarnings warnings;
    private final Option<Derivation> derivation;

    public Pipeline(Option<Pipeline> previous, Step step, BoundPlan bound) {
        this(previous, step, bound, PipelineWarnings.NONE);
    }

    public Pipeline(Option<Pipeline> previous, Step step, BoundPlan bound, PipelineWarnings warnings) {
        this(previous, step, bound, warnings, Option.none());
    }

    private Pipeline(
            Option<Pipeline> previous,
            Step step,
            BoundPlan bound,
            PipelineWarnings warnings,
            Option<Derivation> derivation) {
        this.derivation = derivation;
        this.previous = previous;
        this.step = step;
        this.bound = bound;
        this.warnings = warnings;
        length = previous.map(before -> before.length + 1).getOrElse(0);
    }

    /** All but the last step. There is none before a {@link Step.Read}. */
    public Option<Pipeline> previous() {
        return previous;
    }

    /** The last step. */
    public Step step() {
        return step;
    }

    public BoundPlan bound() {
        return bound;
    }

    public Plan plan() {
        return bound.plan();
    }

    /** The same steps, computed by another plan. */
    public Pipeline withPlan(Plan plan) {
        return withBound(bound.withPlan(plan));
    }

    public Pipeline withBound(BoundPlan other) {
        return new Pipeline(previous, step, other, warnings, derivation);
    }

    /** Present if the last step ends the answer to a question. */
    public Option<Derivation> derivation() {
        return derivation;
    }

    public Pipeline withDerivation(Option<Derivation> other) {
        return new Pipeline(previous, step, bound, warnings, other);
    }

    public PipelineWarnings warnings() {
        return warnings;
    }

    public Pipeline withWarnings(PipelineWarnings others) {
        return new Pipeline(previous, step, bound, others, derivation);
    }

    /** Without the warnings so far that have these codes. It is this very pipeline if there are none. */
    public Pipeline allowing(String... codes) {
        PipelineWarnings rest = warnings.allowing(codes);
        return rest.equals(warnings) ? this : withWarnings(rest);
    }

    /** The number of steps after the source. */
    public int length() {
        return length;
    }
}
