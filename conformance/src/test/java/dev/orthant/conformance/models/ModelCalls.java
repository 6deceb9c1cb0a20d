package dev.orthant.conformance.models;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.JoinClause;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.conformance.models.TermCalls.Place;
import dev.orthant.conformance.models.reference.Layout;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Column;
import dev.orthant.conformance.models.syntax.Blueprint.Definition;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.Blueprint.Link;
import dev.orthant.conformance.models.syntax.Blueprint.Pair;
import dev.orthant.conformance.models.syntax.Inquiry;
import dev.orthant.conformance.models.syntax.Inquiry.By;
import dev.orthant.conformance.models.syntax.Inquiry.Drill;
import dev.orthant.conformance.models.syntax.Inquiry.Facts;
import dev.orthant.conformance.models.syntax.Inquiry.Grouping;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import dev.orthant.model.Field;
import dev.orthant.model.Measure;
import dev.orthant.model.Model;
import dev.orthant.model.ModelBuilder;
import dev.orthant.model.ModelTable;
import dev.orthant.model.Question;
import io.vavr.Lazy;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/** Builds a model in the Java API, and asks it questions. */
final class ModelCalls {
    final TermCalls terms;
    private final Lazy<Model> model = Lazy.of(this::build);

    ModelCalls(Blueprint blueprint) {
        TermCalls own = new TermCalls(new Layout(blueprint), HashMap.empty(), HashMap.empty(), Place.OWN_TABLE);
        Map<String, ModelTable> declared = blueprint
                .tables()
                .toMap(
                        Blueprint.Table::name,
                        table -> ModelTable.of(
                                table.name(),
                                table.filter()
                                        .toList()
                                        .foldLeft(source(table), (rows, filter) -> rows.where(own.condition(filter)))));
        Map<String, ModelTable> tables = blueprint
                .links()
                .filter(link -> link.role().isDefined())
                .foldLeft(
                        declared,
                        (all, link) -> all.put(
                                link.target(), declared.get(link.to()).get().role(link.target())));
        terms = new TermCalls(
                own.layout(),
                tables,
                blueprint.hierarchies().toMap(each -> each.source().name(), ModelCalls::hierarchy),
                Place.KEY_OR_FILTER);
    }

    static Query source(Blueprint.Table table) {
        CubeBuilder builder = Cube.builder();
        List<Column> dimensions = table.columns().filter(Column::dimension);
        List<Column> members = table.columns().removeAll(dimensions);
        if (dimensions.nonEmpty()) {
            builder.dimensions(handles(dimensions));
        }
        builder.members(handles(members));
        table.rows()
                .forEach(row -> builder.add(dimensions
                        .appendAll(members)
                        .map(column -> row.get(column.name()).get())
                        .toJavaArray()));
        return builder.build().query(table.name());
    }

    private static dev.orthant.algebra.Column<?>[] handles(List<Column> columns) {
        return columns.map(column -> Columns.column(column.name(), column.type()))
                .toJavaList()
                .toArray(dev.orthant.algebra.Column<?>[]::new);
    }

    private static Hierarchy hierarchy(Blueprint.Hierarchy declared) {
        List<String> levels = declared.levels();
        Hierarchy leaves =
                Hierarchy.of(declared.source().name(), source(declared.source()), Columns.column(levels.head()));
        Hierarchy branches = declared.many()
                ? leaves.thenMany(Columns.column(levels.get(1)))
                : leaves.then(Columns.column(levels.get(1)));
        return branches.then(Columns.column(levels.get(2)));
    }

    private ModelTable table(String name) {
        return terms.tables().get(name).get();
    }

    Model model() {
        return model.get();
    }

    private Model build() {
        Blueprint blueprint = terms.layout().model;
        ModelBuilder builder = Model.builder("m")
                .tables(blueprint.tables().map(table -> table(table.name())).toJavaArray(ModelTable[]::new));
        for (Link link : blueprint.links()) {
            builder = builder.link(
                    table(link.from()),
                    table(link.target()),
                    pairs(link).map(this::pair).toJavaArray(JoinClause.Pair[]::new));
        }
        return builder.fields(blueprint.fields().map(this::field).toJavaList().toArray(Field<?>[]::new))
                .measures(blueprint
                        .measures()
                        .map(measure -> Measure.of(measure.name(), terms.of(measure.term())))
                        .toJavaList()
                        .toArray(Measure<?>[]::new))
                .build();
    }

    /** A link between columns of the same names needs no pairs. */
    static List<Pair> pairs(Link link) {
        boolean implied = link.pairs()
                .forAll(pair -> pair.comparison() == ScalarOperator.EQUAL
                        && pair.left().equals(new TableColumn(link.from(), pair.right())));
        return implied ? List.empty() : link.pairs();
    }

    Expression<Boolean> comparison(Pair pair) {
        return terms.in(Place.OWN_TABLE).condition(pair.comparison().of(pair.left(), new FieldName(pair.right())));
    }

    private JoinClause.Pair pair(Pair pair) {
        return pair.comparison() == ScalarOperator.EQUAL
                ? Joins.pair(terms.in(Place.OWN_TABLE).of(pair.left()), Columns.column(pair.right()))
                : Joins.nearest(comparison(pair));
    }

    private Field<Object> field(Blueprint.Field field) {
        TermCalls qualified = terms.in(Place.QUALIFIED);
        Definition first = field.definitions().head();
        Field<Object> start = switch (field.kind()) {
            case FIELD -> Field.of(field.name(), qualified.of(first.term()));
            case CALENDAR -> Field.calendar(field.name(), qualified.of(first.term()));
            case TIME -> Field.time(field.name());
        };
        return field.definitions()
                .drop(field.kind() == Kind.TIME ? 0 : 1)
                .foldLeft(
                        start,
                        (some, next) -> next.every().isEmpty()
                                ? some.also(qualified.of(next.term()))
                                : some.also(
                                        qualified.of(next.term()), next.every().get()));
    }

    Query ask(Inquiry inquiry) {
        if (inquiry instanceof Drill drill) {
            return drill.kept()
                    .toList()
                    .foldLeft(ask(drill.question()), (cells, kept) -> cells.where(terms.condition(kept)))
                    .drill(keys(drill.keys()));
        }
        Question question = inquiry.filters().map(terms::condition).foldLeft(model().question(), Question::where);
        if (inquiry instanceof Facts facts) {
            return facts.via().isEmpty()
                    ? question.facts(table(facts.table()))
                    : question.facts(table(facts.table()), table(facts.via().get()));
        }
        By by = (By) inquiry;
        return question.by(by.groupings().map(this::grouping).toJavaArray(Key[]::new))
                .aggregate(
                        by.members().map(member -> (Member) terms.key(member)).toJavaArray(Member[]::new));
    }

    private Key[] keys(List<Labeled> keys) {
        return keys.map(terms::key).toJavaArray(Key[]::new);
    }

    private Key grouping(Grouping grouping) {
        Key[] units = grouping.units()
                .map(unit -> unit.size() == 1 ? terms.key(unit.head()) : Keys.set(keys(unit)))
                .toJavaArray(Key[]::new);
        return switch (grouping.totals()) {
            case NONE -> units[0];
            case ROLLUP -> Keys.rollup(units);
            case CUBE -> Keys.cube(units);
            case SETS -> Keys.sets(units);
        };
    }
}
