package dev.orthant.sqlgen.tree;

import io.vavr.collection.List;

/** A whole query. */
public record Statement(List<NamedQuery> with, Select select) {
    /** Whether some {@code SELECT} joins the table of this name with another. */
    public boolean joins(String name) {
        List<Select> named =
                with.flatMap(each -> each instanceof NamedQuery.Union union ? union.parts() : List.<Select>empty());
        return named.append(select)
                .map(Select::from)
                .exists(from -> from.size() > 1 && from.exists(table -> table.reads(name)));
    }
}
