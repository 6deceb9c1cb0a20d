package dev.orthant.conformance.models.syntax;

import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** An expression over rows, such as a key or a filter, or over cells, such as a measure. */
public sealed interface ModelTerm {
    /** The operands that are read in the same row or cell as this term. */
    default List<ModelTerm> operands() {
        return List.empty();
    }

    /** This term and its operands, to any depth. */
    default List<ModelTerm> flattened() {
        return operands().flatMap(ModelTerm::flattened).prepend(this);
    }

    /** The terms that {@code and} joins. */
    default List<ModelTerm> conjuncts() {
        return this instanceof Operation operation && operation.operator() == ScalarOperator.AND
                ? operands().flatMap(ModelTerm::conjuncts)
                : List.of(this);
    }

    record Literal(@Nullable Object value) implements ModelTerm {}

    record Operation(ScalarOperator operator, List<ModelTerm> operands) implements ModelTerm {}

    record TableName(String name) implements ModelTerm {}

    record TableColumn(String table, String name) implements ModelTerm {}

    record FieldName(String name) implements ModelTerm {}

    /** A measure of the model, or an earlier member. */
    record MeasureName(String name) implements ModelTerm {}

    record KeyName(String name) implements ModelTerm {}

    record IsAll(String key) implements ModelTerm {}

    record Level(String hierarchy, String name, Option<ModelTerm> start) implements ModelTerm {}

    record Top(int count, ModelTerm key, ModelTerm score, List<ModelTerm> per, Literal label) implements ModelTerm {
        @Override
        public List<ModelTerm> operands() {
            return per.append(key);
        }
    }

    /** An aggregate of rows. Its argument is a {@link TableName} if it counts them. */
    record OverRows(Fold fold, ModelTerm argument, Option<ModelTerm> where) implements ModelTerm {}

    /** An aggregate of the cells that a measure has with further keys. */
    record OverCells(Fold fold, ModelTerm measure, List<Labeled> keys, Option<ModelTerm> where) implements ModelTerm {}

    record Modified(ModelTerm measure, Modifier modifier) implements ModelTerm {}
}
