package dev.orthant.conformance.models.reference;

import dev.orthant.conformance.models.reference.LinkedRows.Row;
import dev.orthant.conformance.models.reference.Setting.Window;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Link;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.IsAll;
import dev.orthant.conformance.models.syntax.ModelTerm.KeyName;
import dev.orthant.conformance.models.syntax.ModelTerm.Level;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.MeasureName;
import dev.orthant.conformance.models.syntax.ModelTerm.Modified;
import dev.orthant.conformance.models.syntax.ModelTerm.Operation;
import dev.orthant.conformance.models.syntax.ModelTerm.OverCells;
import dev.orthant.conformance.models.syntax.ModelTerm.OverRows;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ModelTerm.TableName;
import dev.orthant.conformance.models.syntax.Modifier;
import dev.orthant.conformance.models.syntax.Modifier.Timed;
import dev.orthant.conformance.models.syntax.Modifier.Via;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import io.vavr.Lazy;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each measure its meaning. It refuses at once, whatever the data.
 *
 * @param named the earlier members, latest first, and then the model's measures
 */
record MeasureRules(ModelReference reference, List<Labeled> named) {
    MeasureMeaning meaning(ModelTerm term, Setting setting) {
        if (term instanceof OverRows aggregate) {
            return overRows(aggregate, setting);
        } else if (term instanceof OverCells aggregate) {
            return overCells(aggregate, setting);
        } else if (term instanceof Modified modified) {
            Modifier modifier = modified.modifier();
            MeasureMeaning inner = meaning(modified.measure(), setting.inside(modifier, reference.layout));
            return modifier instanceof Timed || modifier instanceof Via
                    ? inner
                    : MeasureMeaning.withoutCells(inner.value());
        } else if (term instanceof MeasureName name) {
            return meaning(
                    named.find(each -> each.name().equals(name.name())).get().term(), setting);
        } else if (term instanceof KeyName key) {
            return MeasureMeaning.withoutCells(cell -> cell.getOrElse(key.name(), null));
        } else if (term instanceof IsAll test) {
            return MeasureMeaning.withoutCells(cell -> !cell.containsKey(test.key()));
        } else if (term instanceof Literal literal) {
            return MeasureMeaning.withoutCells(cell -> Arithmetic.normal(literal.value()));
        }
        ScalarOperator operator = ((Operation) term).operator();
        List<MeasureMeaning> operands = term.operands().map(operand -> meaning(operand, setting));
        return new MeasureMeaning(
                cell -> Arithmetic.apply(
                        operator, operands.map(operand -> operand.value().apply(cell))),
                operands.flatMap(MeasureMeaning::makers));
    }

    /** The cells that some measures make. With no measure at all, they are the values that the keys' own tables have. */
    Lazy<List<Map<String, Object>>> cells(List<MeasureMeaning> measures, Setting setting) {
        List<Supplier<List<Map<String, Object>>>> makers = measures.isEmpty()
                ? listings(setting).map(rows -> rows::cells)
                : measures.flatMap(MeasureMeaning::makers);
        return Lazy.of(() -> makers.flatMap(Supplier::get).distinct());
    }

    /** A table that cannot be asked is passed over, unless all are. */
    private List<HomeRows> listings(Setting setting) {
        List<HomeRows> listings = List.empty();
        Refusal last = new Refusal("No table reaches all of " + setting.keys());
        for (String table : keysOwnTables(setting.keys())) {
            try {
                listings = listings.append(new HomeRows(reference, table, setting));
            } catch (Refusal refusal) {
                last = refusal;
            }
        }
        if (listings.nonEmpty()) {
            return listings;
        } else if (reference
                .layout
                .model
                .fields()
                .flatMap(Blueprint.Field::definitions)
                .exists(each -> each.every().isDefined())) {
            throw new Undecided("A list of values may be finer than its table's periods");
        }
        throw last;
    }

    private List<String> keysOwnTables(List<Labeled> keys) {
        Layout layout = reference.layout;
        if (keys.flatMap(key -> columns(key.term())).exists(this::isLinking)) {
            throw new Undecided("The own table of a linking column depends on how it is written");
        }
        List<String> tables = layout.tables().filter(table -> keys.forAll(key -> layout.reaches(table, key.term())));

        return tables.filter(table -> !layout.reached(table).tail().exists(tables::contains));
    }

    private List<TableColumn> columns(ModelTerm key) {
        return key.flattened()
                .flatMap(part -> part instanceof Level level
                        ? reference.layout.starts(level).flatMap(start -> columns(start._2()))
                        : part instanceof TableColumn column ? List.of(column) : List.empty());
    }

    private boolean isLinking(TableColumn column) {
        return reference
                .layout
                .links(column.table())
                .flatMap(Link::pairs)
                .exists(pair -> pair.left().equals(column));
    }

    private MeasureMeaning overCells(OverCells aggregate, Setting setting) {
        Setting finer = setting.withKeys(setting.keys().appendAll(aggregate.keys()));
        MeasureMeaning measure = meaning(aggregate.measure(), finer);
        Option<MeasureMeaning> condition = aggregate.where().map(where -> meaning(where, finer));
        List<Labeled> keys =
                setting.windows().flatMap(Window::chain).flatMap(Window::keys).appendAll(setting.keys());
        Lazy<Map<Map<String, Object>, List<Map<String, Object>>>> parts =
                cells(List.of(measure), finer).map(cells -> cells.groupBy(cell -> Cells.only(keys, cell)));
        return new MeasureMeaning(
                cell -> Arithmetic.fold(
                        aggregate.fold(),
                        parts.get()
                                .getOrElse(Cells.only(keys, cell), List.empty())
                                .filter(part -> condition.forAll(
                                        where -> Arithmetic.isTrue(where.value().apply(part))))
                                .map(measure.value())),
                List.of(() -> parts.get().keySet().toList()));
    }

    private MeasureMeaning overRows(OverRows aggregate, Setting setting) {
        Layout layout = reference.layout;
        String home = layout.home(aggregate.argument());
        Route own = new Route(layout, home, Option.none());
        List<ModelTerm> terms = aggregate.where().toList().flatMap(ModelTerm::conjuncts);
        List<ModelTerm> near = terms.filter(term -> layout.reaches(home, term));
        near.forEach(own::requireOneMeaning);
        HomeRows passing = new HomeRows(reference, home, setting.filtered(terms.removeAll(near)));
        HomeRows all = near.size() == terms.size()
                ? passing
                : Try.of(() -> new HomeRows(reference, home, setting))
                        .getOrElseThrow(() -> new Undecided("Only the aggregate's own condition settles the bridge"));
        return new MeasureMeaning(cell -> fold(aggregate, near, own, passing.in(cell)), List.of(all::cells));
    }

    private @Nullable Object fold(OverRows aggregate, List<ModelTerm> conditions, Route route, List<Row> rows) {
        return Arithmetic.fold(
                aggregate.fold(),
                rows.filter(row -> conditions.forAll(condition -> Arithmetic.holds(
                                condition,
                                name -> name instanceof OverRows nested
                                        ? fold(nested, nested.where().toList(), route, rows)
                                        : argument(name, route, row))))
                        .map(row -> argument(aggregate.argument(), route, row)));
    }

    /** Here a column is that very column, and null where its link finds nothing. */
    private @Nullable Object argument(ModelTerm term, Route route, Row row) {
        return Arithmetic.evaluate(term, name -> {
            if (name instanceof TableColumn column
                    && reference.layout.reached(route.home()).contains(column.table())) {
                return row.get(column);
            }
            return name instanceof TableName
                    ? true
                    : new Fact(reference, route, List.empty(), row, Row.ABSENT).value(name);
        });
    }
}
