package dev.orthant.sqlgen.tree;

import io.vavr.collection.List;

/** A whole query. */
public record Statement(List<NamedQuery> with, Select select) {
    /** Each {@code SELECT} in it. */
    public List<Select> selects() {
        return with.flatMap(each -> each instanceof NamedQuery.Union union ? union.parts() : List.<Select>empty())
                .append(select);
    }

    /** Whether some {@code SELECT} joins the table of this name with another. */
    public boolean joins(String name) {
        return selects()
                .map(Select::from)
                .exists(from ->
                        from.size() > 1 && from.exists(table -> table.path().equals(List.of(name))));
    }
}
