package dev.orthant.conformance.models.syntax;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * A model with its data.
 *
 * @param bareNames whether a column is written without its table wherever that is allowed
 */
public record Blueprint(
        List<Table> tables,
        List<Link> links,
        List<Field> fields,
        List<Labeled> measures,
        List<Hierarchy> hierarchies,
        boolean bareNames) {
    public record Column(String name, Type type, boolean dimension) {}

    /** A row has a value, or null, under the name of each column. */
    public record Table(String name, List<Column> columns, List<Map<String, Object>> rows, Option<ModelTerm> filter) {}

    public record Link(String from, String to, Option<String> role, List<Pair> pairs) {
        /** The name under which the linked table is reached. */
        public String target() {
            return role.getOrElse(to);
        }
    }

    public record Pair(ModelTerm left, ScalarOperator comparison, String right) {}

    public enum Kind {
        FIELD,
        TIME,
        CALENDAR
    }

    public record Field(String name, Kind kind, List<Definition> definitions) {}

    public record Definition(ModelTerm term, Option<Period> every) {}

    /** The columns of the source are the levels. With {@code many}, a value of the first has many parents. */
    public record Hierarchy(Table source, boolean many) {
        public List<String> levels() {
            return source.columns().map(Column::name);
        }
    }
}
