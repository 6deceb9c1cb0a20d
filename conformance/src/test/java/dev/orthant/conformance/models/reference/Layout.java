package dev.orthant.conformance.models.reference;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Definition;
import dev.orthant.conformance.models.syntax.Blueprint.Hierarchy;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.Blueprint.Link;
import dev.orthant.conformance.models.syntax.Blueprint.Pair;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.Level;
import dev.orthant.conformance.models.syntax.ModelTerm.OverRows;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ModelTerm.TableName;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What each table of a model reaches, and which columns are one field. */
public final class Layout {
    public final Blueprint model;
    private final Map<String, Blueprint.Table> tables;
    private final Map<String, List<String>> reached;
    private final Map<TableColumn, List<TableColumn>> linked;

    public Layout(Blueprint model) {
        this.model = model;
        Map<String, Blueprint.Table> declared = model.tables().toLinkedMap(Blueprint.Table::name, table -> table);
        tables = model.links()
                .foldLeft(
                        declared,
                        (all, link) ->
                                all.put(link.target(), declared.get(link.to()).get()));
        reached = tables().toMap(table -> table, this::follow);
        Map<TableColumn, List<TableColumn>> groups =
                tables().flatMap(this::columns).toMap(column -> column, List::of);
        for (Link link : model.links()) {
            for (Pair pair : link.pairs()) {
                if (pair.comparison() == ScalarOperator.EQUAL && pair.left() instanceof TableColumn left) {
                    TableColumn right = new TableColumn(link.target(), pair.right());
                    List<TableColumn> both = groups.get(left)
                            .get()
                            .appendAll(groups.get(right).get())
                            .distinct();
                    groups = both.foldLeft(groups, (all, column) -> all.put(column, both));
                }
            }
        }
        linked = groups;
    }

    private List<String> follow(String table) {
        return links(table).flatMap(link -> follow(link.target())).prepend(table);
    }

    /** The tables and the roles. */
    public List<String> tables() {
        return tables.toList().map(Tuple2::_1);
    }

    public Blueprint.Table table(String name) {
        return tables.get(name).get();
    }

    public List<TableColumn> columns(String table) {
        return table(table).columns().map(column -> new TableColumn(table, column.name()));
    }

    public Type type(TableColumn column) {
        return table(column.table())
                .columns()
                .find(each -> each.name().equals(column.name()))
                .get()
                .type();
    }

    List<Link> links(String from) {
        return model.links().filter(link -> link.from().equals(from));
    }

    public List<String> reached(String from) {
        return reached.get(from).get();
    }

    /** The columns that links match with this one by equality, and itself. */
    public List<TableColumn> linked(TableColumn column) {
        return linked.get(column).get();
    }

    public Blueprint.Field field(String name) {
        return model.fields().find(field -> field.name().equals(name)).get();
    }

    Hierarchy hierarchy(String name) {
        return model.hierarchies()
                .find(each -> each.source().name().equals(name))
                .get();
    }

    /** What a bare name in a key or a filter stands for, if that is one field. */
    public Option<ModelTerm> named(String name) {
        if (model.fields().exists(field -> field.name().equals(name))) {
            return Option.some(new FieldName(name));
        }
        List<TableColumn> columns =
                tables().flatMap(this::columns).filter(column -> column.name().equals(name));
        return Option.narrow(columns.headOption()
                .filter(first -> linked(first).containsAll(columns)
                        && !model.measures().exists(measure -> measure.name().equals(name))));
    }

    /** The one of these tables that reaches the others. */
    Option<String> highest(List<String> some) {
        return some.find(table -> reached(table).containsAll(some));
    }

    /** Whether the table can read a key or a filter by its links. */
    public boolean reaches(String table, ModelTerm term) {
        if (term instanceof TableColumn column) {
            return linked(column).exists(each -> reached(table).contains(each.table()));
        } else if (term instanceof FieldName name) {
            return field(name.name()).definitions().exists(each -> reaches(table, each.term()));
        } else if (term instanceof Level level) {
            return starts(level).exists(start -> reaches(table, start._2()));
        }
        return term.operands().forAll(operand -> reaches(table, operand));
    }

    /** The levels that a lookup may start from, finest first, each with what holds its value. */
    List<Tuple2<String, ModelTerm>> starts(Level level) {
        List<String> levels = hierarchy(level.hierarchy()).levels();
        return level.start().isDefined()
                ? List.of(Tuple.of(levels.head(), level.start().get()))
                : levels.take(levels.indexOf(level.name()) + 1)
                        .flatMap(name -> named(name).map(term -> Tuple.of(name, term)));
    }

    /** The values of a level above a value of a finer one. A value that is not listed has null. */
    List<Object> parents(Level level, String start, @Nullable Object child) {
        if (start.equals(level.name())) {
            return List.of(child);
        }
        return hierarchy(level.hierarchy())
                .source()
                .rows()
                .filter(path -> Objects.equals(path.get(start).get(), child))
                .map(path -> path.get(level.name()).get())
                .distinct()
                .orElse(List.of((Object) null));
    }

    /** The column of the linking row, which gives linked columns their value. */
    TableColumn linking(String table, TableColumn column) {
        List<TableColumn> near = linked(column).filter(each -> reached(table).contains(each.table()));
        List<TableColumn> first = near.filter(each -> reached(each.table()).containsAll(near.map(TableColumn::table)));
        if (first.size() != 1) {
            throw new Undecided("No one row links " + near);
        }
        return first.head();
    }

    /** The definition of a field that a table uses. */
    Definition definition(String table, String field) {
        List<Definition> near = field(field).definitions().filter(each -> reaches(table, each.term()));
        if (near.size() == 1) {
            return near.head();
        }
        String highest = highest(near.map(each -> home(each.term())))
                .getOrElseThrow(() -> new Refusal(table + " reaches several definitions of " + field));
        return near.find(each -> home(each.term()).equals(highest)).get();
    }

    /** The table, of those that the term names, that reaches all the others. */
    String home(ModelTerm term) {
        return highest(namedTables(term)).getOrElseThrow(() -> new Refusal(term + " has no home"));
    }

    private List<String> namedTables(ModelTerm term) {
        if (term instanceof TableName table) {
            return List.of(table.name());
        } else if (term instanceof TableColumn column) {
            return List.of(column.table());
        } else if (term instanceof OverRows nested) {
            return namedTables(nested.argument());
        } else if (term instanceof FieldName name) {
            List<Definition> definitions = field(name.name()).definitions();
            if (definitions.size() > 1) {
                throw new Undecided("The home of a field of several tables");
            }
            return namedTables(definitions.head().term());
        }
        return term.operands().flatMap(this::namedTables);
    }

    /** A time is of timestamps if any of its definitions is. */
    public boolean hasTimeOfDay(String time) {
        return field(time)
                .definitions()
                .exists(each -> each.term() instanceof TableColumn column
                        && type(column).equals(Type.TIMESTAMP));
    }

    /** The period that all tables of a time have. As a key, such a time is the start of that period. */
    Option<Period> commonPeriod(String time) {
        List<Option<Period>> periods =
                field(time).definitions().map(Definition::every).distinct();
        return periods.size() == 1 ? periods.head() : Option.none();
    }

    /** The declared fields that are this column, in some table. */
    List<Blueprint.Field> fieldsDefinedBy(TableColumn column) {
        return model.fields()
                .filter(field -> field.definitions()
                        .exists(each -> List.<ModelTerm>narrow(linked(column)).contains(each.term())));
    }

    /** The calendar whose table has this column, or reaches it. */
    Option<Blueprint.Field> calendarOf(TableColumn column) {
        return model.fields()
                .find(field -> field.kind() == Kind.CALENDAR
                        && reaches(home(field.definitions().head().term()), column));
    }
}
