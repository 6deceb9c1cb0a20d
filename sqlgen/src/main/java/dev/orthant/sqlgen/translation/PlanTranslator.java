package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanVisitor;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Pull;
import dev.orthant.algebra.plan.Push;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.RestrictDomain;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.Spread;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Widen;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Function;

/** Each kind of node as a block, given the blocks of its inputs. */
final class PlanTranslator implements PlanVisitor<SelectBuilder> {
    private final StatementContext context;
    private final WithClause definitions;
    private final ColumnDemand demand;
    private final Function<Source, TableReference> tables;
    private final IdentityHashMap<Plan, SelectBuilder> blocks = new IdentityHashMap<>();

    PlanTranslator(
            StatementContext context,
            WithClause definitions,
            ColumnDemand demand,
            Function<Source, TableReference> tables) {
        this.context = context;
        this.definitions = definitions;
        this.demand = demand;
        this.tables = tables;
    }

    /** The block of the plan's root. */
    SelectBuilder translate() {
        for (Plan node : demand.nodes()) {
            try {
                SelectBuilder block = settled(node.accept(this), node);
                definitions.checkRoom(block.select());
                blocks.put(node, demand.isShared(node) ? definitions.shared(block) : block);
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
            case NEVER -> SqlColumn.of(block.field(column.name()).value());
            case ALWAYS -> SqlColumn.all(column.type());
            case SOMETIMES -> block.field(column.name());
        }));
    }

    @Override
    public SelectBuilder scan(Scan node) {
        return new ScanSql(context, definitions).scan(node, tables.apply(node.source()), demand.of(node));
    }

    @Override
    public SelectBuilder push(Push node) {
        return copied(node, node.dimension(), node.member());
    }

    @Override
    public SelectBuilder pull(Pull node) {
        return copied(node, node.member(), node.dimension());
    }

    private SelectBuilder copied(Unary node, String from, String to) {
        SelectBuilder input = of(node.input());
        return demand.of(node).contains(to) ? input.with(to, input.field(from)) : input;
    }

    @Override
    public SelectBuilder destroy(Destroy node) {
        return of(node.input());
    }

    @Override
    public SelectBuilder declare(Declare node) {
        return of(node.input());
    }

    @Override
    public SelectBuilder check(Check node) {
        return of(node.input());
    }

    @Override
    public SelectBuilder rename(Rename node) {
        SelectBuilder input = of(node.input());
        return input.withFields(input.fields().mapKeys(node::newName));
    }

    @Override
    public SelectBuilder widen(Widen node) {
        if (!demand.of(node).contains(node.dimension())) {
            return of(node.input());
        }
        SelectBuilder input = definitions.readable(
                of(node.input()),
                List.of(node.input().heading().dimension(node.dimension()).reference()));
        SqlColumn narrow = input.field(node.dimension());
        return input.with(node.dimension(), narrow.withValue(value -> new CastSql(context).cast(value, node.type())));
    }

    @Override
    public SelectBuilder restrict(Restrict node) {
        return where(of(node.input()), node.condition());
    }

    @Override
    public SelectBuilder filter(Filter node) {
        return where(of(node.input()), node.condition());
    }

    private SelectBuilder where(SelectBuilder input, TypedExpression condition) {
        boolean grouped = input.last() == SelectBuilder.Clause.GROUP_BY;
        SelectBuilder rows =
                grouped ? definitions.readable(input, List.of(condition)) : definitions.rows(input, List.of(condition));
        boolean having = rows.last() == SelectBuilder.Clause.GROUP_BY;
        ScalarSql scalars = new ScalarSql(context, rows);
        Select select = rows.select();
        for (TypedExpression conjunct : Expressions.conjuncts(ConstantSimplifier.fold(condition, rows))) {
            Expr term = scalars.operand(conjunct).expr();
            List<Expr> before = having ? select.having() : select.where();
            // SQL tests conditions in any order, and an earlier one may be all that keeps a cast from failing.
            if (!before.isEmpty() && !context.parses.isEmpty() && Exprs.contains(term, context.parses::contains)) {
                term = Exprs.choice(Exprs.and(before), term);
            }
            List<Expr> terms = term instanceof Expr.Operation all && all.operator() == Operator.AND
                    ? all.children()
                    : List.of(term);
            select = having ? select.having(terms) : select.where(terms);
        }
        SelectBuilder kept = rows.then(select, rows.last(), rows.title().equals("derived") ? "filtered" : rows.title());
        for (String name : Expressions.columns(condition).filter(each -> rejectsNull(condition, each))) {
            kept = kept.with(name, SqlColumn.of(rows.field(name).value().withNullable(false)));
        }
        return kept;
    }

    private static boolean rejectsNull(TypedExpression condition, String column) {
        return Expressions.conjuncts(condition)
                .exists(term -> Conditions.isNullWith(term, column)
                        || (Expressions.isCall(term, Scalar.NOT)
                                && Expressions.isCall(term.children().head(), Scalar.IS_NULL)
                                && Conditions.isNullWith(
                                        term.children().head().children().head(), column)));
    }

    @Override
    public SelectBuilder project(Project node) {
        List<NamedExpression> members =
                node.members().filter(member -> demand.of(node).contains(member.name()));
        return new Unrounded(context, definitions)
                .roundedLast(members, each -> bound(of(node.input()), each).keep(demand.of(node)));
    }

    /** The block with these fields too, each computed from the fields as they were. */
    private SelectBuilder bound(SelectBuilder input, List<NamedExpression> bindings) {
        SelectBuilder rows = definitions.readable(
                input,
                bindings.map(NamedExpression::expression)
                        .filter(expression -> !expression.children().isEmpty()));
        ScalarSql scalars = new ScalarSql(context, rows);
        return rows.withFields(bindings.toLinkedMap(NamedExpression::name, each -> scalars.field(each.expression()))
                .merge(rows.fields()));
    }

    @Override
    public SelectBuilder merge(Merge node) {
        Set<String> wanted = demand.of(node);
        return new Unrounded(context, definitions)
                .roundedLast(
                        node.members().filter(member -> wanted.contains(member.name())),
                        members -> new MergeSql(context, definitions).merge(node, members, of(node.input()), wanted));
    }

    @Override
    public SelectBuilder join(Join node) {
        Set<String> wanted = demand.of(node);
        for (SelfJoin self : demand.selfJoin(node)) {
            // A member may have the name of a column that only the base has.
            SelectBuilder base = of(self.base());
            List<NamedExpression> members = self.members().filter(member -> wanted.contains(member.name()));
            Map<String, String> interim = members.foldLeft(
                    LinkedHashMap.<String, String>empty(),
                    (names, member) -> names.put(
                            member.name(),
                            Names.fresh(
                                    member.name(),
                                    name -> base.fields().containsKey(name) || names.containsValue(name))));
            SelectBuilder windowed = members.isEmpty()
                    ? base
                    : new WindowSql(context, definitions)
                            .aggregates(
                                    base,
                                    self.partition(),
                                    members.map(member -> new NamedExpression(
                                            interim.get(member.name()).get(), member.expression())));
            return bound(
                    windowed,
                    self.kept()
                            .filter(column -> wanted.contains(column.name()))
                            .appendAll(members.map(member -> member.map(expression -> new TypedExpression.Reference(
                                    interim.get(member.name()).get(), expression.type())))));
        }
        return new JoinSql(context, definitions).join(node, side(node, node.left()), of(node.right()), wanted);
    }

    /** Without the fields that only another reader of the input wants. */
    private SelectBuilder side(Join node, Plan input) {
        return of(input).keep(demand.of(node).addAll(node.on().map(Match::column)));
    }

    @Override
    public SelectBuilder append(Append node) {
        Set<String> wanted = demand.of(node);
        List<SelectBuilder> parts = node.parts().map(part -> of(part).keep(wanted));
        Option<Attribute> row =
                node.heading().dimensions().find(each -> node.renumbers() && wanted.contains(each.name()));
        if (row.isEmpty()) {
            return definitions.union(parts, "appended");
        }
        String part = parts.head().freshName("part");
        SelectBuilder all = definitions.union(
                parts.zipWithIndex(
                        (block, index) -> block.with(part, SqlColumn.of(TypedSql.small(Exprs.number(index + 1))))),
                "appended");
        List<TypedExpression> order = List.of(
                new TypedExpression.Reference(part, Type.INTEGER), row.get().reference());
        return new WindowSql(context, definitions).numbered(all, row.get().name(), List.empty(), order);
    }

    @Override
    public SelectBuilder top(Top node) {
        return new WindowSql(context, definitions).top(node, of(node.input()));
    }

    @Override
    public SelectBuilder window(Window node) {
        return demand.of(node).contains(node.member())
                ? new WindowSql(context, definitions).window(node, of(node.input()))
                : of(node.input());
    }

    @Override
    public SelectBuilder series(Series node) {
        return new SeriesSql(context, definitions).series(node, of(node.input()));
    }

    @Override
    public SelectBuilder restrictDomain(RestrictDomain node) {
        throw new UnsupportedPushdown(
                "SQL cannot call the Java function that picks values of " + Spelling.quoted(node.dimension()));
    }

    @Override
    public SelectBuilder spread(Spread node) {
        throw new UnsupportedPushdown("SQL cannot call the Java function "
                + Spelling.quoted(node.function().name()));
    }

    @Override
    public SelectBuilder combine(Combine node) {
        throw new UnsupportedPushdown("SQL cannot call a Java combining function");
    }
}
