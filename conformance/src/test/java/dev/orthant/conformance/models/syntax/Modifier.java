package dev.orthant.conformance.models.syntax;

import dev.orthant.algebra.model.Period;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** A function of a model, without the measure that it is applied to. */
public sealed interface Modifier {
    record AtAll(ModelTerm target) implements Modifier {}

    record AtValue(ModelTerm target, ModelTerm.Literal value) implements Modifier {}

    record Ignoring(List<ModelTerm> targets) implements Modifier {}

    record Overall() implements Modifier {}

    record Parent() implements Modifier {}

    record Via(String table) implements Modifier {}

    /** A function of time. */
    sealed interface Timed extends Modifier {
        String time();
    }

    record Earlier(String time, int count, Period unit) implements Timed {}

    record Rolling(String time, int count, Period unit) implements Timed {}

    record ToDate(String time, Option<Period> unit) implements Timed {}

    /** {@code closing} without {@code per}, or {@code opening}. */
    record Snapshot(String time, boolean closing) implements Timed {}

    record ClosingPer(String time, List<ModelTerm> per) implements Timed {}
}
