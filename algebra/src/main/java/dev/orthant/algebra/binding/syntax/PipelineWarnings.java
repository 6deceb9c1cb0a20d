package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;

/**
 * The warnings of a pipeline, and of the pipelines that it reads.
 *
 * @param earlier those from before the last step, each once
 * @param own those of the last step
 * @param allowed the codes of those that their author has accepted
 */
public record PipelineWarnings(List<Diagnostic> earlier, List<Diagnostic> own, List<String> allowed) {
    public static final PipelineWarnings NONE = new PipelineWarnings(List.empty(), List.empty(), List.empty());

    public java.util.List<Diagnostic> all() {
        return java.util.List.copyOf(earlier.appendAll(own).distinct().asJava());
    }

    /** After a step that also reads these pipelines, and raises these warnings. */
    public PipelineWarnings then(List<Pipeline> others, List<Diagnostic> raised) {
        List<PipelineWarnings> inputs = others.map(Pipeline::warnings).prepend(this);
        return new PipelineWarnings(
                inputs.flatMap(each -> each.earlier.appendAll(each.own)).distinct(),
                raised,
                inputs.flatMap(PipelineWarnings::allowed).distinct());
    }

    /** With a place for each warning of the last step that has none. */
    public PipelineWarnings at(Location place) {
        return new PipelineWarnings(earlier, own.map(warning -> WarningCode.located(warning, place)), allowed);
    }

    /** Without the warnings that have these codes. */
    public PipelineWarnings allowing(String... codes) {
        List<String> known = known(codes);
        List<String> used = earlier.appendAll(own).map(Diagnostic::code).filter(known::contains);
        return new PipelineWarnings(
                earlier.reject(warning -> known.contains(warning.code())),
                own.reject(warning -> known.contains(warning.code())),
                allowed.appendAll(used).distinct());
    }

    PipelineWarnings accepting(List<String> codes) {
        return new PipelineWarnings(earlier, own, allowed.appendAll(codes).distinct());
    }

    static List<String> known(String... codes) {
        return List.of(codes).map(code -> Names.require("warning code", code, WarningCode.spellings()));
    }
}
