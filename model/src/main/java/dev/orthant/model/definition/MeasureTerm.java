package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The parts of a resolved measure that are not plain functions of their operands. */
public sealed interface MeasureTerm extends Extension.Form
        permits ModelKey, MeasureTerm.Defined, MeasureTerm.OverRows, MeasureTerm.OverCells, MeasureTerm.Modifier {

    @Override
    default String text(List<String> children) {
        return children.mkString();
    }

    /** Its child is the definition of a measure or of an earlier member. */
    record Defined(String name) implements MeasureTerm {
        @Override
        public String text(List<String> children) {
            return Spelling.name(name);
        }
    }

    /**
     * An aggregate of its home's rows.
     *
     * @param call it reads only what the home reaches
     * @param bridged the terms of its own {@code where} that the home does not reach
     */
    record OverRows(String home, ModelExpression call, List<ModelExpression> bridged, String written)
            implements MeasureTerm {
        @Override
        public String text(List<String> children) {
            return written;
        }
    }

    /** An aggregate whose operands are measures, over the cells of these further keys. */
    record OverCells(UnresolvedExpression call, List<ModelKey> keys) implements MeasureTerm {}

    /** Its child is computed in another context. */
    sealed interface Modifier extends MeasureTerm {}

    /** {@code at} and {@code ignoring}: the keys that read one target go, the keys and filters that read another, and filters come. */
    record Without(Target keys, Target filters, List<ModelExpression> added) implements Modifier {}

    record Total(boolean overall) implements Modifier {}

    record Through(String bridge) implements Modifier {}

    record Moved(String time, Span span) implements Modifier {}

    /**
     * The keys and filters on a time are replaced.
     *
     * @param span for a window that does not start with the first day
     * @param per for {@code closing} of a table that records changes
     */
    record Replaced(String time, MeasureCall.TimeFunction function, Option<Span> span, List<ModelExpression> per)
            implements Modifier {
        /** Whether it takes one day of the home's own, and so needs no last day. */
        public boolean isSnapshot() {
            return per.isEmpty()
                    && (function == MeasureCall.TimeFunction.CLOSING || function == MeasureCall.TimeFunction.OPENING);
        }
    }
}
