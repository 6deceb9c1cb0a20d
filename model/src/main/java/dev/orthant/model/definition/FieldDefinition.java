package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Period;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A declared field. It is first made as it was written, and then again with its names resolved.
 *
 * @param variants the field as it stands in each table that has it
 */
public record FieldDefinition(Name name, FieldDefinition.Kind kind, List<FieldDefinition.Source> variants) {
    /** The word that declares it. */
    public enum Kind {
        FIELD,
        TIME,
        CALENDAR
    }

    /** The field in one table, with the finest period that this knows if it is coarser than a day. */
    public record Source(UnresolvedExpression expression, Option<Period> every) {}

    public boolean isTime() {
        return kind != Kind.FIELD;
    }

    /** The expression for a resolved field. */
    public UnresolvedExpression reference() {
        return new Extension(
                new FieldForm.Declared(name.text()),
                variants.map(
                        each -> Syntax.extension(new FieldForm.Variant(name.text(), each.every()), each.expression())));
    }

    /** The finest period that any of its tables knows. */
    public Period finest() {
        return variants.map(each -> each.every().getOrElse(Period.DAY)).min().get();
    }
}
