package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The parts of a resolved key or filter that say which field it reads. {@link FieldReader} takes them out again. */
public sealed interface FieldForm extends Extension.Form {
    /** The name of the field. */
    String field();

    /** A declared field. Its children are its {@link Variant}s, of which a table reads the nearest. */
    record Declared(String field) implements FieldForm {
        @Override
        public String text(List<String> children) {
            return Spelling.name(field);
        }
    }

    /** Its child is the field as it stands in one table, whether the question names the field or spells it out. */
    record Variant(String field, Option<Period> every) implements FieldForm {
        @Override
        public String text(List<String> children) {
            return children.head();
        }
    }

    /** Its child is a column of a calendar, and so depends on that time alone. */
    record OfCalendar(String field) implements FieldForm {
        @Override
        public String text(List<String> children) {
            return children.head();
        }
    }

    /** A level of a hierarchy. Its children start from each of the finer levels, and a table reads the first that it can. */
    record Levels(String field) implements FieldForm {
        @Override
        public String text(List<String> children) {
            return field;
        }
    }
}
