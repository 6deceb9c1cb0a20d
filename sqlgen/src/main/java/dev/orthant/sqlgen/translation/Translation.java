package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.translation.StatementOutput.SortKey;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.OrderKey;
import dev.orthant.sqlgen.tree.Select;
import dev.orthant.sqlgen.tree.Statement;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The statement that returns a {@link StatementOutput}.
 *
 * @param assumed the checks that a statement to be run would make, and that this one leaves out
 */
public record Translation(Statement statement, List<String> assumed) {
    /** A statement to run, whose guards make it fail where a value would differ from Orthant's. */
    public static Statement toRun(StatementOutput output, Dialect dialect, Function<Source, TableReference> tables) {
        return of(output, new StatementContext(dialect, true), tables).statement();
    }

    /** A statement for people to read, without guards. */
    public static Translation toRead(StatementOutput output, Dialect dialect, Function<Source, TableReference> tables) {
        return of(output, new StatementContext(dialect, false), tables);
    }

    /** Throws an {@link UnsupportedPushdown} if the dialect cannot express some node. */
    private static Translation of(
            StatementOutput output, StatementContext context, Function<Source, TableReference> tables) {
        Plan plan = output.plan();
        List<TableReference> read = Plans.scans(plan).map(scan -> tables.apply(scan.source()));
        List<TableReference> stored = read.filter(table -> table.listed().isEmpty());
        WithClause withClause =
                new WithClause(context, stored.map(table -> table.path().last()));
        Set<String> wanted =
                (output.cuts().isEmpty() ? output.columns() : plan.heading().names()).toSet();
        SelectBuilder block =
                new PlanTranslator(context, withClause, new ColumnDemand(plan, wanted), tables).translate();
        try {
            Select select = last(block, output, context, withClause);
            withClause.limits.check(select);
            return new Translation(new Statement(withClause.all(), select), context.assumed());
        } catch (UnsupportedPushdown unsupported) {
            throw unsupported.at(plan);
        }
    }

    /** The {@code SELECT} that sorts, limits and shows the cells. */
    private static Select last(
            SelectBuilder cells, StatementOutput output, StatementContext context, WithClause withClause) {
        Heading heading = output.plan().heading();
        SelectBuilder block = cells;
        for (StatementOutput.Cut cut : output.cuts()) {
            List<SortKey> keys = cut.keys().appendAll(heading.dimensionNames().map(name -> new SortKey(name, false)));
            List<TypedExpression> sorted =
                    keys.map(key -> heading.column(key.column()).reference());
            SelectBuilder rows = new WindowSql(context, withClause).sortable(block, sorted);
            List<OrderKey> order = keys.flatMap(key -> context.order(rows.field(key.column()), key.descending()));
            block = rows.limited(order.distinctBy(OrderKey::key), cut.limit(), "first");
        }
        if (block.isOneGroup()
                && !items(block, output, context.runs).exists(item -> WithClause.showsGrouping(item.expr()))) {
            block = withClause.named(block);
        }
        return block.select().withItems(items(block, output, context.runs));
    }

    private static List<Select.Item> items(SelectBuilder block, StatementOutput output, boolean runs) {
        Aliases aliases = new Aliases();
        UnaryOperator<String> alias = name ->
                runs || name.isEmpty() || name.chars().anyMatch(Character::isISOControl) ? aliases.fresh(name) : name;
        List<Select.Item> items =
                output.columns().map(name -> new Select.Item(block.value(name).expr(), alias.apply(name)));
        for (String name : output.flagged()) {
            String flag = Names.fresh(name + "_is_all", items.map(Select.Item::alias)::contains);
            items = items.append(new Select.Item(block.field(name).flag(), alias.apply(flag)));
        }
        return items.isEmpty() ? List.of(new Select.Item(Exprs.ONE, "cell")) : items;
    }
}
