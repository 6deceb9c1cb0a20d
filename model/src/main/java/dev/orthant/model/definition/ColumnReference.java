package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;

/**
 * A column of one of the model's tables.
 *
 * @param linked whether it stands for all the columns that links match it with, as it does in keys and filters
 */
public record ColumnReference(String table, String column, boolean linked) implements Extension.Form {
    public ColumnReference plain() {
        return new ColumnReference(table, column, false);
    }

    public UnresolvedExpression expression() {
        return Syntax.extension(this);
    }

    @Override
    public String text(List<String> children) {
        return Spelling.name(table) + "." + Spelling.name(column);
    }
}
