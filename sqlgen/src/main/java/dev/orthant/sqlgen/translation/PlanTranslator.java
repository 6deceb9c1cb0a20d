package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.AncestorJoin;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Circle;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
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
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.Spread;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unpivot;
import dev.orthant.algebra.plan.Widen;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Function;

/** Translates each node of a plan to a query block, given the blocks of its inputs. */
final class PlanTranslator implements PlanVisitor<SelectBuilder> {
    private final StatementContext context;
    private final WithClause withClause;
    private final WindowSql windows;
    private final Unrounded rounding;
    private final ColumnDemand demand;
    private final Function<Source, TableReference> tables;
    private final IdentityHashMap<Plan, SelectBuilder> blocks = new IdentityHashMap<>();

    PlanTranslator(
            StatementContext context,
            WithClause withClause,
            ColumnDemand demand,
            Function<Source, TableReference> tables) {
        this.context = context;
        this.withClause = withClause;
        this.demand = demand;
        this.tables = tables;
        this.windows = new WindowSql(context, withClause);
        this.rounding = new Unrounded(context, withClause);
    }

    /** The block of the plan's root. */
    SelectBuilder translate() {
        for (Plan node : demand.nodes()) {
            try {
                SelectBuilder block = settled(node.accept(this), node);
                withClause.limits.check(block.select());
                blocks.put(node, demand.isShared(node) ? withClause.shared(block) : block);
            } catch (UnsupportedPushdown unsupported) {
                throw unsupported.at(node);
            }
        }
        return of(demand.nodes().last());
    }

    private SelectBuilder of(Plan node) {
        return Objects.requireNonNull(blocks.get(node));
    }

    /** Only the fields that are wanted, in the node's order, with what the node's heading knows of ALL. */
    private SelectBuilder settled(SelectBuilder block, Plan node) {
        Set<String> wanted = demand.of(node);
        List<Attribute> columns = node.heading().columns().filter(column -> wanted.contains(column.name()));
        return block.withFields(columns.toLinkedMap(Attribute::name, column -> switch (column.totals()) {
            case NEVER -> SqlColumn.of(block.value(column.name()));
            case ALWAYS -> SqlColumn.all(column.type());
            case SOMETIMES -> block.field(column.name());
        }));
    }

    @Override
    public SelectBuilder scan(Scan node) {
        return new ScanSql(context, withClause).scan(node, tables.apply(node.source()), demand.of(node));
    }

    @Override
    public SelectBuilder reshape(Reshaping node) {
        SelectBuilder input = of(node.input());
        List<Tuple2<String, String>> sources = node.heading().names().zip(node.sourceColumns());
        Set<String> wanted = demand.of(node);
        return input.withFields(sources.filter(pair -> wanted.contains(pair._1()))
                .toLinkedMap(Tuple2::_1, pair -> input.field(pair._2())));
    }

    @Override
    public SelectBuilder destroy(Destroy node) {
        return of(node.input());
    }

    @Override
    public SelectBuilder check(Check node) {
        return of(node.input());
    }

    @Override
    public SelectBuilder widen(Widen node) {
        if (!demand.of(node).contains(node.dimension())) {
            return of(node.input());
        }
        Attribute dimension = node.input().heading().dimension(node.dimension());
        SelectBuilder input = withClause.readable(of(node.input()), List.of(dimension.reference()));
        SqlColumn narrow = input.field(node.dimension());
        return input.with(node.dimension(), new SqlColumn(context.cast(narrow.value(), node.type()), narrow.flag()));
    }

    @Override
    public SelectBuilder select(Selection node) {
        SelectBuilder input = of(node.input());
        TypedExpression condition = node.condition();
        boolean grouped = input.last() == SelectBuilder.Clause.GROUP_BY;
        List<TypedExpression> read = List.of(condition);
        SelectBuilder rows = grouped ? withClause.readable(input, read) : withClause.rows(input, read);
        boolean having = rows.last() == SelectBuilder.Clause.GROUP_BY;
        ScalarSql scalars = new ScalarSql(context, rows);
        Select select = rows.select();
        for (TypedExpression conjunct :
                PeriodRanges.combined(Expressions.conjuncts(ConstantSimplifier.fold(condition, rows)))) {
            Expr test = scalars.operand(conjunct).expr();
            List<Expr> before = having ? select.having() : select.where();
            // SQL tests conditions in any order, and an earlier one may be all that keeps a cast from failing.
            if (!before.isEmpty() && !context.parses.isEmpty() && Exprs.contains(test, context.parses::contains)) {
                test = Exprs.choice(Exprs.and(before), test);
            }
            boolean isAnd = test instanceof Expr.Operation all && all.operator() == Operator.AND;
            List<Expr> tests = isAnd ? test.children() : List.of(test);
            select = having ? select.having(tests) : select.where(tests);
        }
        SelectBuilder kept = rows.then(select, rows.last(), rows.title().equals("derived") ? "filtered" : rows.title());
        List<TypedExpression> notNull = Expressions.conjuncts(condition).map(PlanTranslator::knownNotNull);
        for (String name : Expressions.columns(condition)) {
            if (notNull.exists(value -> Conditions.isNullWith(value, name))) {
                kept = kept.with(name, rows.value(name).withNullable(false));
            }
        }
        return kept;
    }

    /** What cannot be null in a row that passes the test: {@code x} for {@code x IS NOT NULL}, else the test. */
    private static TypedExpression knownNotNull(TypedExpression test) {
        List<TypedExpression> operands = test.children();
        boolean isNotNull = Expressions.isCall(test, Scalar.NOT) && Expressions.isCall(operands.head(), Scalar.IS_NULL);
        return isNotNull ? operands.head().children().head() : test;
    }

    @Override
    public SelectBuilder project(Project node) {
        List<NamedExpression> members = wanted(node, node.members());
        return rounding.roundedLast(
                members, each -> computing(of(node.input()), each).keep(demand.of(node)));
    }

    private List<NamedExpression> wanted(Plan node, List<NamedExpression> columns) {
        return columns.filter(column -> demand.of(node).contains(column.name()));
    }

    /** The block with these fields too, each computed from the fields as they were. */
    private SelectBuilder computing(SelectBuilder input, List<NamedExpression> columns) {
        SelectBuilder rows = withClause.readable(input, WithClause.computed(columns));
        ScalarSql scalars = new ScalarSql(context, rows);
        return rows.withFields(columns.toLinkedMap(NamedExpression::name, each -> scalars.field(each.expression()))
                .merge(rows.fields()));
    }

    @Override
    public SelectBuilder merge(Merge node) {
        MergeSql merges = new MergeSql(context, withClause);
        List<NamedExpression> members = wanted(node, node.members());
        return rounding.roundedLast(members, each -> merges.merge(node, each, of(node.input()), demand.of(node)));
    }

    @Override
    public SelectBuilder join(Join node) {
        for (SelfJoin self : demand.selfJoin(node)) {
            return byWindows(node, self);
        }
        // Without the fields that only another reader of the input wants.
        SelectBuilder left =
                of(node.left()).keep(demand.of(node).addAll(node.on().map(Match::column)));
        return new JoinSql(context, withClause).join(node, left, of(node.right()), demand.of(node));
    }

    private SelectBuilder byWindows(Join node, SelfJoin self) {
        SelectBuilder base = of(self.base());
        // A member may have the name of a column that only the base has, so its window gets a fresh name first.
        List<NamedExpression> aggregates = List.empty();
        List<NamedExpression> columns = wanted(node, self.kept());
        for (Tuple2<NamedExpression, String> pair :
                base.freshNames(wanted(node, self.members()), NamedExpression::name)) {
            aggregates =
                    aggregates.append(new NamedExpression(pair._2(), pair._1().expression()));
            columns = columns.append(pair._1().map(value -> new TypedExpression.Reference(pair._2(), value.type())));
        }
        return computing(aggregates.isEmpty() ? base : windows.aggregates(base, self.partition(), aggregates), columns);
    }

    @Override
    public SelectBuilder nearestJoin(NearestJoin node) {
        return new NearestSql(context, withClause, node).join(of(node.left()), of(node.right()), demand.of(node));
    }

    @Override
    public SelectBuilder ancestorJoin(AncestorJoin node) {
        SelectBuilder left = of(node.left()).keep(demand.of(node).addAll(node.matched()));
        return AncestorSql.over(context, withClause, node.right(), of(node.right()))
                .join(node, left);
    }

    @Override
    public SelectBuilder circle(Circle node) {
        return AncestorSql.over(context, withClause, node.input(), of(node.input()))
                .circle(node);
    }

    @Override
    public SelectBuilder unpivot(Unpivot node) {
        return new UnpivotSql(context, withClause).unpivot(node, of(node.input()), demand.of(node));
    }

    @Override
    public SelectBuilder append(Append node) {
        Set<String> wanted = demand.of(node);
        List<SelectBuilder> parts = node.parts().map(part -> of(part).keep(wanted));
        Option<Attribute> row =
                node.heading().dimensions().find(each -> node.renumbers() && wanted.contains(each.name()));
        if (row.isEmpty()) {
            return withClause.union(parts, "appended");
        }
        String part = parts.head().freshName("part");
        List<SelectBuilder> numbered =
                parts.zipWithIndex((block, index) -> block.with(part, TypedSql.small(Exprs.number(index + 1))));
        SelectBuilder all = withClause.union(numbered, "appended");
        List<TypedExpression> order = List.of(all.reference(part), row.get().reference());
        return windows.numbered(all, row.get().name(), List.empty(), order);
    }

    @Override
    public SelectBuilder top(Top node) {
        return windows.top(node, of(node.input()));
    }

    @Override
    public SelectBuilder window(Window node) {
        SelectBuilder input = of(node.input());
        return demand.of(node).contains(node.member()) ? windows.window(node, input) : input;
    }

    @Override
    public SelectBuilder series(Series node) {
        return new SeriesSql(context, withClause).series(node, of(node.input()));
    }

    @Override
    public SelectBuilder restrictDomain(RestrictDomain node) {
        throw new UnsupportedPushdown(
                "SQL cannot call the Java function that picks values of " + Spelling.quoted(node.dimension()));
    }

    @Override
    public SelectBuilder spread(Spread node) {
        throw UnsupportedPushdown.javaFunction(node.function().name());
    }

    @Override
    public SelectBuilder combine(Combine node) {
        throw new UnsupportedPushdown("SQL cannot call a Java combining function");
    }
}
