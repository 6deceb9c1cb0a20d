package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** A source and the steps after it, with the plan that they make. */
public final class Pipeline {
    private final Option<Pipeline> previous;
    private final Step step;
    private final BoundPlan bound;
    private final int length;
    private final PipelineWarnings warnings;
    private final List<SourceWarnings> sources;
    private final Option<Derivation> derivation;

    public Pipeline(Option<Pipeline> previous, Step step, BoundPlan bound) {
        this(
                previous,
                step,
                bound,
                PipelineWarnings.NONE,
                step instanceof Step.Read read ? SourceWarnings.of(read.source()) : List.empty(),
                Option.none());
    }

    private Pipeline(
            Option<Pipeline> previous,
            Step step,
            BoundPlan bound,
            PipelineWarnings warnings,
            List<SourceWarnings> sources,
            Option<Derivation> derivation) {
        this.sources = sources;
        this.derivation = derivation;
        this.previous = previous;
        this.step = step;
        this.bound = bound;
        this.warnings = warnings;
        length = previous.map(before -> before.length + 1).getOrElse(0);
    }

    /** With one more step, which also reads the other pipelines and raises these warnings. */
    public Pipeline then(Step next, BoundPlan result, List<Pipeline> others, List<Diagnostic> raised) {
        List<SourceWarnings> all = others.isEmpty()
                ? sources
                : sources.appendAll(others.flatMap(other -> other.sources)).distinct();
        return new Pipeline(Option.of(this), next, result, warnings.then(others, raised), all, Option.none());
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
        return new Pipeline(previous, step, other, warnings, sources, derivation);
    }

    /** Present if the last step ends the answer to a question. */
    public Option<Derivation> derivation() {
        return derivation;
    }

    public Pipeline withDerivation(Option<Derivation> other) {
        return new Pipeline(previous, step, bound, warnings, sources, other);
    }

    /** The warnings of its sources, as far as it reads them, and then those of its steps. */
    public java.util.List<Diagnostic> diagnostics() {
        return java.util.List.copyOf(SourceWarnings.raised(sources, plan())
                .appendAll(warnings.all())
                .distinct()
                .asJava());
    }

    /** With a place for each warning of the last step that has none. */
    public Pipeline withWarningsAt(Location place) {
        if (previous.isEmpty() && !sources.isEmpty()) {
            return new Pipeline(previous, step, bound, warnings, sources.map(source -> source.at(place)), derivation);
        }
        return warnings.own().isEmpty() ? this : withWarnings(warnings.at(place));
    }

    /** Those of its steps. */
    public PipelineWarnings warnings() {
        return warnings;
    }

    public Pipeline withWarnings(PipelineWarnings others) {
        return new Pipeline(previous, step, bound, others, sources, derivation);
    }

    /** Without the warnings so far that have these codes. It is this very pipeline if there are none. */
    public Pipeline allowing(String... codes) {
        PipelineWarnings rest = warnings.allowing(codes);
        List<String> ofFiles = PipelineWarnings.known(codes).filter(WarningCode::isOfFile);
        List<SourceWarnings> quieter = sources.map(source -> source.allowing(ofFiles));
        return quieter.equals(sources)
                ? rest.equals(warnings) ? this : withWarnings(rest)
                : new Pipeline(previous, step, bound, rest.accepting(ofFiles), quieter, derivation);
    }

    /** The number of steps after the source. */
    public int length() {
        return length;
    }
}
