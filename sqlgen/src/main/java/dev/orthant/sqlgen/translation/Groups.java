package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/** Aggregates the rows of a block at one granularity. */
final class Groups {
    private final Context context;
    private final Definitions definitions;
    private final boolean byWindows;

    Groups(Context context, Definitions definitions) {
        this(context, definitions, !context.has(Feature.HASH_JOINS));
    }

    /** @param byWindows whether a row gets its group's inner aggregates from a window, where one serves */
    Groups(Context context, Definitions definitions, boolean byWindows) {
        this.context = context;
        this.definitions = definitions;
        this.byWindows = byWindows;
    }

    /**
     * @param keys the fields to group by, which the result has under the same names
     * @param members formulas over aggregates of the rows, with names that no key has
     * @param evenIfEmpty whether no rows give one cell
     */
    Block group(Block input, List<String> keys, List<Binding> members, boolean evenIfEmpty) {
        Block rows = input;
        List<Binding> flat = members.map(member -> member.map(formula -> Holistic.spread(context, formula)));
        Option<Extreme> shared = byWindows ? Option.none() : Extreme.sharedBy(flat.map(Binding::formula), rows);
        for (Extreme extreme : shared) {
            Map<Formula, String> names = names(rows, flatAggregates(flat.map(Binding::formula)));
            Match tested =
                    new Match(extreme.column(), names.get(extreme.bound()).get());
            rows = joined(rows, keys, bindings(names), List.of(tested));
            flat = flat.map(member -> member.map(formula -> overCarried(formula, names, evenIfEmpty)));
            // A null matches its group's null extreme, and still does not pass the test.
            if (!input.field(extreme.column()).value().nullable()) {
                Formula passed = asColumns(extreme.test(), names);
                flat = flat.map(member -> member.map(formula -> Extreme.without(passed, formula)));
            }
        }
        for (List<Formula> inner = innermost(flat); !inner.isEmpty(); inner = innermost(flat)) {
            Map<Formula, String> names = names(rows, inner);
            rows = attach(rows, keys, bindings(names));
            flat = flat.map(member -> member.map(formula -> insideAggregates(formula, names)));
        }
        Holistic holistic = new Holistic(context, definitions, rows, keys);
        flat = flat.map(member -> member.map(holistic::byWindows));
        rows = groupable(holistic.rows(), keys, flat);
        List<Expr> groupBy = keys.map(rows::field).flatMap(Field::keys).distinct();
        Select select = rows.select().groupBy(groupBy);
        if (groupBy.isEmpty() && !evenIfEmpty) {
            select = select.having(List.of(Exprs.apply(Operator.GREATER, Exprs.COUNT_ROWS, Exprs.ZERO)));
        }
        Block source = rows;
        List<String> named = keys.filter(key -> !source.field(key).keys().isEmpty());
        return withMembers(rows.then(select, Block.Clause.GROUP_BY, title(named)), keys, flat);
    }

    static String title(List<String> keys) {
        return keys.isEmpty() ? "total" : keys.take(3).mkString("by_", "_", "");
    }

    /** The block's keys, and these members. */
    Block withMembers(Block grouped, List<String> keys, List<Binding> members) {
        Scalars scalars = new Scalars(context, grouped);
        return grouped.withFields(keys.toLinkedMap(key -> key, grouped::field)
                .merge(members.toLinkedMap(Binding::name, member -> Field.of(scalars.term(member.formula())))));
    }

    /** A key is written twice, and a database cannot tell that two parameters in it are the same. */
    private Block groupable(Block rows, List<String> keys, List<Binding> members) {
        Block needed = rows.keep(members.flatMap(member -> Formulas.columns(member.formula()))
                .toSet()
                .addAll(keys));
        List<Expr> exprs = keys.map(needed::field).flatMap(Field::keys);
        boolean awkward = exprs.exists(key -> key.size() > Definitions.LARGEST_REPEATED / 3
                || (context.runs && Exprs.contains(key, Expr.Value.class::isInstance)));
        return awkward ? definitions.named(needed) : definitions.rows(needed, members.map(Binding::formula));
    }

    /** The aggregates that are inside another, and hold none. */
    private static List<Formula> innermost(List<Binding> members) {
        return flatAggregates(members.flatMap(member -> Formulas.find(member.formula(), Aggregates::isAggregate))
                .flatMap(Formula::children));
    }

    private static List<Formula> flatAggregates(List<Formula> formulas) {
        return formulas.flatMap(formula ->
                        Formulas.find(formula, part -> Aggregates.isAggregate(part) && Aggregates.isFlat(part)))
                .distinct();
    }

    private static List<Binding> bindings(Map<Formula, String> names) {
        return names.toList().map(pair -> new Binding(pair._2(), pair._1()));
    }

    private static Map<Formula, String> names(Block rows, List<Formula> aggregates) {
        Map<Formula, String> names = LinkedHashMap.empty();
        for (Formula aggregate : aggregates) {
            Map<Formula, String> known = names;
            names = names.put(
                    aggregate,
                    Names.fresh(hint(aggregate), name -> rows.fields().containsKey(name) || known.containsValue(name)));
        }
        return names;
    }

    static String hint(Formula aggregate) {
        Formula.Aggregate call = (Formula.Aggregate) aggregate;
        return call.arguments()
                .flatMap(Formulas::columns)
                .take(1)
                .prepend(call.function().spelling())
                .mkString("_");
    }

    private static Formula asColumns(Formula formula, Map<Formula, String> names) {
        return Formulas.replace(formula, part -> names.get(part).map(name -> new Formula.Reference(name, part.type())));
    }

    private static Formula insideAggregates(Formula formula, Map<Formula, String> names) {
        return Formulas.replace(
                formula,
                outer -> Option.when(
                        Aggregates.isAggregate(outer),
                        () -> outer.withChildren(outer.children().map(child -> asColumns(child, names)))));
    }

    /** The member over some of its group's rows, each of which carries these aggregates of them all. */
    private static Formula overCarried(Formula member, Map<Formula, String> names, boolean evenIfEmpty) {
        return Formulas.replace(member, part -> {
            if (!(part instanceof Formula.Aggregate aggregate)) {
                return Option.none();
            } else if (!names.containsKey(aggregate)) {
                return Option.of(insideAggregates(aggregate, names));
            }
            Formula any = AggregateSignatures.aggregate(BuiltInAggregate.MIN, asColumns(aggregate, names));
            boolean counts = aggregate.function() instanceof BuiltInAggregate function && function.counts();
            return Option.of(counts && evenIfEmpty ? Formulas.call(Scalar.COALESCE, any, Formulas.literal(0L)) : any);
        });
    }

    /** Gives each row these aggregates of its group. A hash join is faster than the sort that a window needs. */
    private Block attach(Block rows, List<String> keys, List<Binding> aggregates) {
        // A join reads the rows twice, and a view that sums doubles may give other last digits the second time.
        boolean readOnce = byWindows || aggregates.map(Binding::formula).exists(Extreme::isOfDoubles);
        if (readOnce && aggregates.forAll(each -> Aggregates.fitsWindow((Formula.Aggregate) each.formula()))) {
            List<Formula> partition = keys.map(
                    key -> new Formula.Coordinate(key, rows.field(key).value().type()));
            return new Windows(context, definitions).aggregates(rows, partition, aggregates);
        }
        return joined(rows, keys, aggregates, List.empty());
    }

    /** @param more what a row must match beside its group's keys */
    private Block joined(Block rows, List<String> keys, List<Binding> aggregates, List<Match> more) {
        Block shared = definitions.shared(rows);
        Block groups = group(shared, keys, aggregates, false);
        return new Joins(context, definitions)
                .inner(shared, groups, keys.map(Match::on).appendAll(more), aggregates.map(Binding::name));
    }
}
