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
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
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
final class Nodes implements PlanVisitor<Block> {
    private final Context context;
    private final Definitions definitions;
    private final Demand demand;
    private final Function<Source, StoredTable> tables;
    private final IdentityHashMap<Plan, Block> blocks = new IdentityHashMap<>();

    Nodes(Context context, Definitions definitions, Demand demand, Function<Source, StoredTable> tables) {
        this.context = context;
        this.definitions = definitions;
        this.demand = demand;
        this.tables = tables;
    }

    /** The block of the plan's root. */
    Block translate() {
        for (Plan node : demand.nodes()) {
            try {
                Block block = settled(node.accept(this), node);
                definitions.checkRoom(block.select());
                blocks.put(node, demand.isShared(node) ? definitions.shared(block) : block);
            } catch (Gap gap) {
                throw gap.at(node);
            }
        }
        return of(demand.nodes().last());
    }

    private Block of(Plan node) {
        return Objects.requireNonNull(blocks.get(node));
    }

    /** Only the fields that are wanted, in the node's order, with what the node's heading knows of ALL. */
    private Block settled(Block block, Plan node) {
        Set<String> wanted = demand.of(node);
        List<Attribute> columns = node.heading().columns().filter(column -> wanted.contains(column.name()));
        return block.withFields(columns.toLinkedMap(Attribute::name, column -> switch (column.totals()) {
            case NEVER -> Field.of(block.field(column.name()).value());
            case ALWAYS -> Field.all(column.type());
            case SOMETIMES -> block.field(column.name());
        }));
    }

    @Override
    public Block scan(Scan node) {
        return new Scans(context, definitions).scan(node, tables.apply(node.source()), demand.of(node));
    }

    @Override
    public Block push(Push node) {
        return copied(node, node.dimension(), node.member());
    }

    @Override
    public Block pull(Pull node) {
        return copied(node, node.member(), node.dimension());
    }

    private Block copied(Unary node, String from, String to) {
        Block input = of(node.input());
        return demand.of(node).contains(to) ? input.with(to, input.field(from)) : input;
    }

    @Override
    public Block destroy(Destroy node) {
        return of(node.input());
    }

    @Override
    public Block declare(Declare node) {
        return of(node.input());
    }

    @Override
    public Block check(Check node) {
        return of(node.input());
    }

    @Override
    public Block rename(Rename node) {
        Block input = of(node.input());
        return input.withFields(input.fields().mapKeys(node::newName));
    }

    @Override
    public Block widen(Widen node) {
        if (!demand.of(node).contains(node.dimension())) {
            return of(node.input());
        }
        Block input = definitions.readable(
                of(node.input()),
                List.of(node.input().heading().dimension(node.dimension()).reference()));
        Field narrow = input.field(node.dimension());
        return input.with(
                node.dimension(), narrow.withValue(value -> new Conversions(context).cast(value, node.type())));
    }

    @Override
    public Block restrict(Restrict node) {
        return where(of(node.input()), node.condition());
    }

    @Override
    public Block filter(Filter node) {
        return where(of(node.input()), node.condition());
    }

    private Block where(Block input, Formula condition) {
        boolean grouped = input.last() == Block.Clause.GROUP_BY;
        Block rows =
                grouped ? definitions.readable(input, List.of(condition)) : definitions.rows(input, List.of(condition));
        boolean having = rows.last() == Block.Clause.GROUP_BY;
        Scalars scalars = new Scalars(context, rows);
        Select select = rows.select();
        for (Formula conjunct : Formulas.conjuncts(Folding.fold(condition, rows))) {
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
        Block kept = rows.then(select, rows.last(), rows.title().equals("derived") ? "filtered" : rows.title());
        for (String name : Formulas.columns(condition).filter(each -> rejectsNull(condition, each))) {
            kept = kept.with(name, Field.of(rows.field(name).value().withNullable(false)));
        }
        return kept;
    }

    private static boolean rejectsNull(Formula condition, String column) {
        return Formulas.conjuncts(condition)
                .exists(term -> Conditions.isNullWith(term, column)
                        || (Formulas.isCall(term, Scalar.NOT)
                                && Formulas.isCall(term.children().head(), Scalar.IS_NULL)
                                && Conditions.isNullWith(
                                        term.children().head().children().head(), column)));
    }

    @Override
    public Block project(Project node) {
        List<Binding> members = node.members().filter(member -> demand.of(node).contains(member.name()));
        return new Unrounded(context, definitions)
                .roundedLast(members, each -> bound(of(node.input()), each).keep(demand.of(node)));
    }

    /** The block with these fields too, each computed from the fields as they were. */
    private Block bound(Block input, List<Binding> bindings) {
        Block rows = definitions.readable(
                input,
                bindings.map(Binding::formula)
                        .filter(formula -> !formula.children().isEmpty()));
        Scalars scalars = new Scalars(context, rows);
        return rows.withFields(bindings.toLinkedMap(Binding::name, each -> scalars.field(each.formula()))
                .merge(rows.fields()));
    }

    @Override
    public Block merge(Merge node) {
        Set<String> wanted = demand.of(node);
        return new Unrounded(context, definitions)
                .roundedLast(
                        node.members().filter(member -> wanted.contains(member.name())),
                        members -> new Merges(context, definitions).merge(node, members, of(node.input()), wanted));
    }

    @Override
    public Block join(Join node) {
        Set<String> wanted = demand.of(node);
        for (SelfJoin self : demand.selfJoin(node)) {
            // A member may have the name of a column that only the base has.
            Block base = of(self.base());
            List<Binding> members = self.members().filter(member -> wanted.contains(member.name()));
            Map<String, String> interim = members.foldLeft(
                    LinkedHashMap.<String, String>empty(),
                    (names, member) -> names.put(
                            member.name(),
                            Names.fresh(
                                    member.name(),
                                    name -> base.fields().containsKey(name) || names.containsValue(name))));
            Block windowed = members.isEmpty()
                    ? base
                    : new Windows(context, definitions)
                            .aggregates(
                                    base,
                                    self.partition(),
                                    members.map(member -> new Binding(
                                            interim.get(member.name()).get(), member.formula())));
            return bound(
                    windowed,
                    self.kept()
                            .filterKeys(wanted::contains)
                            .toList()
                            .map(pair -> new Binding(pair._1(), pair._2()))
                            .appendAll(members.map(member -> member.map(formula -> new Formula.Reference(
                                    interim.get(member.name()).get(), formula.type())))));
        }
        return new Joins(context, definitions).join(node, side(node, node.left()), of(node.right()), wanted);
    }

    /** Without the fields that only another reader of the input wants. */
    private Block side(Join node, Plan input) {
        return of(input).keep(demand.of(node).addAll(node.on().map(Match::column)));
    }

    @Override
    public Block append(Append node) {
        Set<String> wanted = demand.of(node);
        List<Block> parts = node.parts().map(part -> of(part).keep(wanted));
        Option<Attribute> row =
                node.heading().dimensions().find(each -> node.renumbers() && wanted.contains(each.name()));
        if (row.isEmpty()) {
            return definitions.union(parts, "appended");
        }
        String part = parts.head().freshName("part");
        Block all = definitions.union(
                parts.zipWithIndex((block, index) -> block.with(part, Field.of(Term.small(Exprs.number(index + 1))))),
                "appended");
        List<Formula> order =
                List.of(new Formula.Reference(part, Type.INTEGER), row.get().reference());
        return new Windows(context, definitions).numbered(all, row.get().name(), List.empty(), order);
    }

    @Override
    public Block top(Top node) {
        return new Windows(context, definitions).top(node, of(node.input()));
    }

    @Override
    public Block window(Window node) {
        return demand.of(node).contains(node.member())
                ? new Windows(context, definitions).window(node, of(node.input()))
                : of(node.input());
    }

    @Override
    public Block series(Series node) {
        return new Sequences(context, definitions).series(node, of(node.input()));
    }

    @Override
    public Block restrictDomain(RestrictDomain node) {
        throw new Gap("SQL cannot call the Java function that picks values of " + Spelling.quoted(node.dimension()));
    }

    @Override
    public Block spread(Spread node) {
        throw new Gap("SQL cannot call the Java function "
                + Spelling.quoted(node.function().name()));
    }

    @Override
    public Block combine(Combine node) {
        throw new Gap("SQL cannot call a Java combining function");
    }
}
