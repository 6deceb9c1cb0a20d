package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Constant;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/** Marks the parts of a key or a filter that are a declared field, though they do not name it, or a calendar's column. */
final class FieldMarks {
    private final TableGraph tables;
    private final List<Known> variants;

    /** The table of each calendar. */
    private final Map<String, String> calendars;

    private record Known(FieldForm.Variant mark, UnresolvedExpression written, UnresolvedExpression canonical) {}

    FieldMarks(TableGraph tables, List<FieldDefinition> fields) {
        this.tables = tables;
        variants = fields.flatMap(field -> field.variants()
                .map(each -> new Known(
                        new FieldForm.Variant(field.name().text(), each.every()),
                        Syntax.unplaced(each.expression()),
                        canonical(each.expression()))));
        calendars = fields.filter(field -> field.kind() == FieldDefinition.Kind.CALENDAR)
                .toLinkedMap(
                        field -> field.name().text(),
                        field -> Syntax.forms(field.variants().head().expression(), ColumnReference.class)
                                .head()
                                .table());
    }

    String calendarTable(String time) {
        return calendars.get(time).get();
    }

    UnresolvedExpression mark(UnresolvedExpression expression) {
        return variants.isEmpty() ? expression : mark(expression, List.empty());
    }

    /** @param inside the fields of which the expression is a part already */
    private UnresolvedExpression mark(UnresolvedExpression expression, List<String> inside) {
        if (expression.bare() instanceof Constant) {
            return expression;
        }
        UnresolvedExpression canonical = canonical(expression);
        UnresolvedExpression written = Syntax.unplaced(expression);
        List<FieldForm.Variant> marks = variants.filter(
                        known -> !inside.contains(known.mark().field())
                                && known.canonical().equals(canonical))
                .sortBy(known -> !known.written().equals(written))
                .map(Known::mark)
                .distinctBy(FieldForm.Variant::field);
        List<String> within = inside.appendAll(marks.map(FieldForm::field))
                .appendAll(Syntax.form(expression, FieldForm.Declared.class).map(FieldForm::field));
        List<String> days = Syntax.form(expression, ColumnReference.class)
                .toList()
                .flatMap(column -> calendars
                        .filterValues(
                                table -> tables.matched(column).exists(each -> tables.reaches(table, each.table())))
                        .keysIterator())
                .removeAll(within);
        return days.take(1)
                .<FieldForm>map(FieldForm.OfCalendar::new)
                .appendAll(marks)
                .foldLeft(
                        Syntax.map(expression, operand -> mark(operand, within)),
                        (inner, mark) -> Syntax.at(Syntax.extension(mark, inner), expression.location()));
    }

    /** The same for all spellings of the columns that links match. */
    private UnresolvedExpression canonical(UnresolvedExpression expression) {
        return Syntax.unplaced(Syntax.replace(
                expression,
                part -> Syntax.form(part, ColumnReference.class)
                        .map(column -> tables.matched(column).head().expression())));
    }
}
