package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.OrderKey;
import dev.orthant.sqlgen.tree.Select;
import dev.orthant.sqlgen.tree.Statement;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A selection as SQL.
 *
 * @param assumed the checks that a statement to be run would make, and that this one leaves out
 */
public record Translation(Statement statement, List<String> assumed) {
    /** What a statement is for. */
    public enum Purpose {
        /** Guards make it fail where a value would differ from the model's. */
        RUN,
        READ
    }

    /** Throws a {@link UnsupportedPushdown} if the dialect cannot say some node. */
    public static Translation of(
            StatementOutput selection, Dialect dialect, Purpose purpose, Function<Source, TableReference> tables) {
        Plan plan = selection.plan();
        StatementContext context = new StatementContext(dialect, purpose == Purpose.RUN);
        WithClause definitions = new WithClause(
                context,
                Plans.scans(plan)
                        .map(scan -> tables.apply(scan.source()))
                        .filter(table -> table.listed().isEmpty())
                        .map(table -> table.path().last()));
        Set<String> wanted = selection.cuts().isEmpty()
                ? selection.columns().toSet()
                : plan.heading().names().toSet();
        SelectBuilder block =
                new PlanTranslator(context, definitions, new ColumnDemand(plan, wanted), tables).translate();
        try {
            Select select = last(block, selection, purpose, context, definitions);
            definitions.checkRoom(select);
            return new Translation(new Statement(definitions.all(), select), context.assumed());
        } catch (UnsupportedPushdown gap) {
            throw gap.at(plan);
        }
    }

    /** The {@code SELECT} that sorts, limits and shows the cells. */
    private static Select last(
            SelectBuilder cells,
            StatementOutput selection,
            Purpose purpose,
            StatementContext context,
            WithClause definitions) {
        Plan plan = selection.plan();
        SelectBuilder block = cells;
        for (StatementOutput.Cut cut : selection.cuts()) {
            List<StatementOutput.SortKey> keys = cut.keys()
                    .appendAll(plan.heading().dimensionNames().map(name -> new StatementOutput.SortKey(name, false)));
            SelectBuilder rows = new WindowSql(context, definitions)
                    .sortable(
                            block,
                            keys.map(key -> plan.heading().column(key.column()).reference()));
            List<OrderKey> order = keys.flatMap(key -> context.order(rows.field(key.column()), key.descending()));
            block = rows.then(
                    rows.select().orderBy(order.distinctBy(OrderKey::key), cut.limit()),
                    SelectBuilder.Clause.LIMIT,
                    "first");
        }
        if (block.isOneGroup()
                && !items(block, selection, purpose).exists(item -> WithClause.showsGrouping(item.expr()))) {
            block = definitions.named(block);
        }
        return block.select().withItems(items(block, selection, purpose));
    }

    private static List<Select.Item> items(SelectBuilder block, StatementOutput selection, Purpose purpose) {
        Aliases aliases = new Aliases();
        UnaryOperator<String> alias =
                name -> purpose == Purpose.RUN || name.isEmpty() || name.chars().anyMatch(Character::isISOControl)
                        ? aliases.fresh(name)
                        : name;
        List<Select.Item> items = selection
                .columns()
                .map(name -> new Select.Item(block.field(name).value().expr(), alias.apply(name)));
        for (String name : selection.flagged()) {
            String flag = Names.fresh(name + "_is_all", items.map(Select.Item::alias)::contains);
            items = items.append(new Select.Item(block.field(name).flag(), alias.apply(flag)));
        }
        return items.isEmpty() ? List.of(new Select.Item(Exprs.ONE, "cell")) : items;
    }
}
