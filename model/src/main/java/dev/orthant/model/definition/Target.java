package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.function.Predicate;

/** What {@code at} and {@code ignoring} name, or a time. It says which parts of a key or a filter read it. */
public record Target(String text, Predicate<UnresolvedExpression> covers) {
    public static Target field(String name) {
        return new Target(
                Spelling.name(name),
                part -> Syntax.form(part, FieldForm.class)
                        .exists(form -> form.field().equals(name)));
    }

    static Target column(TableGraph tables, ColumnReference column) {
        return new Target(
                column.text(List.empty()),
                part -> Syntax.form(part, ColumnReference.class)
                        .exists(read -> tables.matched(read).contains(column.plain())));
    }

    static Target table(TableGraph tables, String table) {
        return new Target(
                Spelling.name(table),
                part -> Syntax.form(part, ColumnReference.class)
                        .exists(read -> tables.matched(read).exists(each -> tables.reaches(table, each.table()))));
    }

    static Target key(String name, UnresolvedExpression expression) {
        UnresolvedExpression unplaced = Syntax.unplaced(expression);
        return new Target(Spelling.name(name), part -> Syntax.unplaced(part).equals(unplaced));
    }

    static Target anyOf(List<Target> targets) {
        return new Target(
                targets.map(Target::text).mkString(", "), part -> targets.exists(target -> target.covers.test(part)));
    }

    public boolean isReadBy(UnresolvedExpression expression) {
        return covers.test(expression) || Syntax.operands(expression).exists(this::isReadBy);
    }

    /** Whether the expression reads nothing else. A field of several tables need do so in only one. */
    public boolean isAllOf(UnresolvedExpression expression) {
        if (covers.test(expression)) {
            return true;
        }
        List<UnresolvedExpression> operands = Syntax.operands(expression);
        return FieldReader.isChoice(expression)
                ? operands.exists(this::isAllOf)
                : Syntax.form(expression, ColumnReference.class).isEmpty() && operands.forAll(this::isAllOf);
    }
}
