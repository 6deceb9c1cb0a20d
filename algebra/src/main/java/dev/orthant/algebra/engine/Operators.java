package dev.orthant.algebra.engine;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.SortColumn;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.TopN;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.engine.aggregation.Aggregation;
import dev.orthant.algebra.engine.aggregation.GroupIds;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.AncestorJoin;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Circle;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.NearestJoin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanVisitor;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Reshaping;
import dev.orthant.algebra.plan.RestrictDomain;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.Spread;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Unpivot;
import dev.orthant.algebra.plan.Widen;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.value.Casts;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** What each node does to the tables of its inputs. Those that only move columns about copy nothing. */
record Operators(Scheduler scheduler, Function<Plan, Table> tables) implements PlanVisitor<Table> {
    private Table input(Unary node) {
        return tables.apply(node.input());
    }

    /** For a node that leaves its input's mask as it is, so that tests can go on waiting. */
    private ExpressionExecutor cells(Unary node) {
        return new ExpressionExecutor(scheduler, input(node));
    }

    /** For a node that works on each cell. */
    private ExpressionExecutor compacted(Table table) {
        return new ExpressionExecutor(scheduler, TableCopies.compactIfSparse(scheduler, table));
    }

    private KeyVector keys(Unary node, String dimension) {
        return DictionaryEncoding.of(scheduler, input(node), input(node).column(dimension));
    }

    @Override
    public Table scan(Scan node) {
        return node.source().read(node.columns(), node.hint());
    }

    @Override
    public Table reshape(Reshaping node) {
        Map<String, Vector> columns = new HashMap<>();
        ExpressionExecutor cells = cells(node);
        node.definitions().forEach((name, value) -> columns.put(name, cells.vector(value)));
        return input(node).withColumns(columns).select(node.heading().names());
    }

    @Override
    public Table destroy(Destroy node) {
        if (node.needsCheck()) {
            KeyVector keys = keys(node, node.dimension());
            int[] used = used(input(node), keys);
            if (used.length > 1) {
                throw node.error(keys.entries().get(used[0]), keys.entries().get(used[1]));
            }
        }
        return reshape(node);
    }

    private int[] used(Table table, KeyVector keys) {
        return Bits.list(UsedCodes.of(scheduler, table, keys.codes()));
    }

    /** The codes that some cell has, in order, without those of null and ALL. */
    private int[] usedValues(Table table, KeyVector keys) {
        return Arrays.stream(used(table, keys))
                .filter(code -> code < keys.nullCode())
                .toArray();
    }

    @Override
    public Table restrictDomain(RestrictDomain node) {
        KeyVector keys = keys(node, node.dimension());
        List<Object> domain = List.ofAll(usedValues(input(node), keys))
                .map(code -> requireNonNull(keys.dictionary().get(code)));
        boolean[] chosen = new boolean[keys.codes().limit()];
        for (Object value : node.choice().apply(domain)) {
            int code = keys.codeOf(value);
            if (code >= 0 && code < Math.min(chosen.length, keys.nullCode())) {
                chosen[code] = true;
            }
        }
        return CellTests.where(scheduler, input(node), keys.codes(), code -> chosen[code]);
    }

    @Override
    public Table select(Selection node) {
        return cells(node).where(node.condition()).table();
    }

    @Override
    public Table project(Project node) {
        Map<String, Vector> members = new HashMap<>();
        boolean computes =
                node.members().exists(member -> !member.expression().children().isEmpty());
        ExpressionExecutor cells = computes ? compacted(input(node)) : cells(node);
        node.members().forEach(member -> members.put(member.name(), cells.vector(member.expression())));
        return cells.table().with(members).select(node.heading().names());
    }

    @Override
    public Table widen(Widen node) {
        KeyVector keys = keys(node, node.dimension());
        KeyVector entries = keys.entries();
        VectorBuilder values = new VectorBuilder(node.type());
        // Only the values that a cell has: another might not fit.
        long[] used = UsedCodes.of(scheduler, input(node), keys.codes());
        for (int code = 0; code < entries.size(); code++) {
            values.add(Bits.get(used, code) ? Casts.cast(entries.get(code), node.type()) : null);
        }
        return input(node).with(node.dimension(), values.build().keys().at(keys.codes()));
    }

    @Override
    public Table merge(Merge node) {
        List<String> read = node.requiredColumns(name -> true).head().read().distinct();
        Table input = input(node).select(read);
        // Keys and holistic aggregates may be read several times. Without keys, copying the cells first would only add
        // work.
        boolean once = node.keys().isEmpty() && node.aggregates().forAll(Classification::isSplittable);
        return Aggregation.run(scheduler, node, once ? input : TableCopies.compactIfSparse(scheduler, input));
    }

    @Override
    public Table join(Join node) {
        return new HashJoin(scheduler, node, tables.apply(node.left()), tables.apply(node.right())).run();
    }

    @Override
    public Table nearestJoin(NearestJoin node) {
        return new NearestSearch(scheduler, node, tables.apply(node.left()), tables.apply(node.right())).run();
    }

    @Override
    public Table ancestorJoin(AncestorJoin node) {
        return AncestorSearch.run(scheduler, node, tables.apply(node.left()), tables.apply(node.right()));
    }

    @Override
    public Table circle(Circle node) {
        return CircleSearch.run(scheduler, node, input(node));
    }

    @Override
    public Table unpivot(Unpivot node) {
        return UnpivotOperator.run(scheduler, node, input(node));
    }

    @Override
    public Table append(Append node) {
        List<Table> parts = node.parts()
                .map(tables)
                .map(part -> node.renumbers()
                        ? TableCopies.take(
                                scheduler,
                                part,
                                part.order(scheduler, node.heading().dimensionNames()))
                        : TableCopies.compact(scheduler, part));
        int size = MemoryBudget.require(parts.map(Table::size).sum().longValue(), 1);
        return TableCopies.columns(scheduler, size, node.heading().names().asJava(), name -> {
            boolean numbered = node.renumbers() && node.heading().isDimension(name);
            return numbered
                    ? new SequenceVector(Type.INTEGER, 1, size)
                    : Concatenation.of(scheduler, parts.asJava(), name);
        });
    }

    @Override
    public Table top(Top node) {
        ExpressionExecutor cells = compacted(input(node));
        Table input = cells.table();
        List<SortColumn> score = List.of(new SortColumn(cells.vector(node.score()), node.descending()));
        List<SortColumn> keys = node.withTies()
                ? score
                : score.appendAll(input.ascending(node.heading().dimensionNames()));
        return new TopN(scheduler, input, GroupIds.of(cells, node.partition()).numbers(), node.count())
                .by(keys.asJava());
    }

    @Override
    public Table window(Window node) {
        return new WindowOperator(scheduler, node, TableCopies.compact(scheduler, input(node))).run();
    }

    @Override
    public Table series(Series node) {
        KeyVector keys = keys(node, node.dimension());
        Vector values = SeriesValues.of(node, keys, usedValues(input(node), keys));
        return Table.of(values.size(), Map.of(node.dimension(), values));
    }

    @Override
    public Table spread(Spread node) {
        return HostFunctions.spread(scheduler, node, input(node));
    }

    @Override
    public Table check(Check node) {
        Table violations = tables.apply(node.violations());
        if (violations.cells() > 0) {
            int first = violations.order(scheduler, node.violations().heading().dimensionNames())[0];
            throw node.message().error(name -> violations.column(name).get(first));
        }
        return tables.apply(node.input());
    }

    @Override
    public Table combine(Combine node) {
        return HostFunctions.combine(scheduler, node, tables);
    }
}
