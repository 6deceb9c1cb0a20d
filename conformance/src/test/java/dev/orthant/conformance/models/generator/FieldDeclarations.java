package dev.orthant.conformance.models.generator;

import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.generator.Dice;
import dev.orthant.conformance.models.reference.Layout;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Column;
import dev.orthant.conformance.models.syntax.Blueprint.Definition;
import dev.orthant.conformance.models.syntax.Blueprint.Hierarchy;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/** Adds fields and a hierarchy to the tables of a model. */
record FieldDeclarations(Dice dice, Layout layout) {
    static final String HIERARCHY = "tree";

    Blueprint add() {
        Blueprint model = layout.model;
        Option<Blueprint.Field> category = Option.when(dice.percent(60), this::category);
        List<Blueprint.Field> fields = model.fields()
                .appendAll(category)
                .appendAll(Option.when(dice.percent(25), this::worth))
                .appendAll(model.fields()
                        .filter(time -> dice.percent(20))
                        .map(time -> field(
                                time.name() + "_month", List.of(ScalarOperator.MONTH.of(new FieldName(time.name()))))));
        Layout declared = new Layout(
                new Blueprint(model.tables(), model.links(), fields, List.empty(), List.empty(), model.bareNames()));
        return new Blueprint(
                model.tables(),
                model.links(),
                fields,
                List.empty(),
                dice.percent(35) ? List.of(hierarchy(declared, category)) : List.empty(),
                model.bareNames());
    }

    /** A column that no link matches, in a table that is no calendar. */
    private TableColumn attribute(String table, Type type) {
        return layout.columns(table)
                .findLast(column -> layout.type(column).equals(type))
                .get();
    }

    private List<String> tables() {
        return layout.tables().filter(table -> table.matches("[tr]\\d+"));
    }

    private Blueprint.Field category() {
        return field("category", dice.some(tables(), 1, 3).map(table -> {
            TableColumn kind = attribute(table, Type.TEXT);
            return dice.percent(12) ? ScalarOperator.COALESCE.of(kind, new Literal("b")) : kind;
        }));
    }

    private Blueprint.Field worth() {
        String table = dice.pick(tables());
        String other = dice.pick(layout.reached(table).filter(tables()::contains));
        return field(
                "worth",
                List.of(ScalarOperator.PLUS.of(attribute(table, Type.INTEGER), attribute(other, Type.INTEGER))));
    }

    private static Blueprint.Field field(String name, List<ModelTerm> definitions) {
        return new Blueprint.Field(name, Kind.FIELD, definitions.map(term -> new Definition(term, Option.none())));
    }

    /** Its first level is named after a column where one has a name of its own, and its second may be a field too. */
    private Hierarchy hierarchy(Layout declared, Option<Blueprint.Field> category) {
        List<String> names = tables().flatMap(layout::columns)
                .filter(column ->
                        layout.type(column).equals(Type.TEXT) && column.name().matches("t\\d_.*"))
                .map(TableColumn::name)
                .filter(name -> declared.named(name).isDefined());
        boolean many = dice.percent(45);
        List<String> levels = List.of(
                names.isEmpty() ? "leaf" : dice.pick(names),
                category.isDefined() && dice.percent(35) ? "category" : "branch",
                "trunk");
        Map<String, Object> trunks =
                List.of("a", "b", "c").toMap(branch -> branch, branch -> dice.pick("x", "x", "y", "y", null));
        List<Map<String, Object>> rows = List.of("a", "b", "c", "d", "e")
                .flatMap(leaf -> dice.some(List.of("a", "b", "c"), dice.percent(20) ? 0 : 1, many ? 3 : 1)
                        .map(branch -> HashMap.of(
                                levels.get(0),
                                leaf,
                                levels.get(1),
                                branch,
                                levels.get(2),
                                trunks.get(branch).get())));
        return new Hierarchy(
                new Blueprint.Table(
                        HIERARCHY, levels.map(level -> new Column(level, Type.TEXT, false)), rows, Option.none()),
                many);
    }
}
