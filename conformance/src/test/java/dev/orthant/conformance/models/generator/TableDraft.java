package dev.orthant.conformance.models.generator;

import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Column;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.IntFunction;

/** A table that gains columns, each with a way to draw its values. */
final class TableDraft {
    final String name;
    final int size;
    List<Column> columns = List.empty();
    List<Map<String, Object>> rows;

    /** The last dimension is matched by an inequality. */
    boolean nearest;

    TableDraft(String name, int size) {
        this.name = name;
        this.size = size;
        rows = List.fill(size, HashMap.empty());
    }

    TableColumn add(String wanted, Type type, boolean dimension, IntFunction<Object> values) {
        String free = has(wanted) ? wanted + columns.size() : wanted;
        columns = columns.append(new Column(free, type, dimension));
        rows = rows.zipWithIndex((row, index) -> row.put(free, values.apply(index)));
        return new TableColumn(name, free);
    }

    boolean has(String column) {
        return columns.exists(each -> each.name().equals(column));
    }

    List<Column> dimensions() {
        return columns.filter(Column::dimension);
    }

    /** Of the rows at one position, the first stays. */
    Blueprint.Table table(Option<ModelTerm> filter) {
        return new Blueprint.Table(
                name,
                columns,
                dimensions().isEmpty()
                        ? rows
                        : rows.distinctBy(row -> dimensions().map(key -> row.get(key.name()))),
                filter);
    }
}
