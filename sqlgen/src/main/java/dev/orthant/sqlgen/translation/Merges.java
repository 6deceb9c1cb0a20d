package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Definition;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A merge with all its granularities. It takes the first of these that serves:
 *
 * <ol>
 *   <li>{@code GROUPING SETS};
 *   <li>totals from the finest aggregate, where the members are distributive or averages;
 *   <li>the {@code UNION ALL} of each granularity, where those are few;
 *   <li>each row once for each granularity, with ALL in the keys that it lacks.
 * </ol>
 */
final class Merges {
    private static final int MOST_PARTS = 4;
    private static final int MOST_PARTS_FROM_FINEST = 16;

    private final Context context;
    private final Definitions definitions;
    private final Groups groups;

    Merges(Context context, Definitions definitions) {
        this.context = context;
        this.definitions = definitions;
        this.groups = new Groups(context, definitions);
    }

    /** A merge whose keys are fields of the rows. */
    record Job(Block rows, List<String> keys, List<Set<String>> sets, List<Binding> members, boolean grandTotal) {
        /** The keys that some granularities have, and others lack. */
        List<String> rolled() {
            return keys.filter(key -> !sets.forAll(set -> set.contains(key)));
        }
    }

    /** @param members what to compute for the node's members that are wanted */
    Block merge(Merge node, List<Binding> members, Block input, Set<String> wanted) {
        List<Binding> live = Demand.liveKeys(node);
        Block rows = definitions.rows(
                input, live.map(Binding::formula).filter(key -> !key.children().isEmpty()));
        Scalars scalars = new Scalars(context, rows);
        rows = rows.keep(
                members.flatMap(member -> Formulas.columns(member.formula())).toSet());
        // A key may have the name of another column that the members read.
        Map<String, String> fieldOf = LinkedHashMap.empty();
        for (Binding key : node.keys()) {
            Block known = rows;
            String name = Names.fresh(
                    key.name(),
                    each -> known.fields().containsKey(each)
                            || members.exists(member -> member.name().equals(each)));
            rows = rows.with(
                    name,
                    live.contains(key)
                            ? scalars.field(key.formula())
                            : Field.all(key.formula().type()));
            fieldOf = fieldOf.put(key.name(), name);
        }
        Map<String, String> fieldNames = fieldOf;
        Function<String, String> field = key -> fieldNames.get(key).get();
        List<String> dead = node.keys().removeAll(live).map(Binding::name);
        Job job = new Job(
                rows,
                fieldOf.values().toList(),
                node.granularities().map(set -> set.addAll(dead).map(field)),
                members.map(member -> member.map(formula -> readingFields(formula, field))),
                node.grandTotal() && node.granularities().exists(Set::isEmpty));
        Block merged = totals(job, members.forAll(member -> Holistic.isDirect(context, member.formula())));
        return merged.withFields(node.heading()
                .names()
                .filter(wanted::contains)
                .toLinkedMap(
                        name -> name,
                        name -> merged.field(node.heading().isDimension(name) ? field.apply(name) : name)));
    }

    private static Formula readingFields(Formula member, Function<String, String> field) {
        return Formulas.replace(
                member,
                part -> part instanceof Formula.ResultDimension dimension
                        ? Option.of(new Formula.Coordinate(field.apply(dimension.name()), dimension.type()))
                        : Option.none());
    }

    private Block totals(Job job, boolean direct) {
        if (job.sets().size() == 1) {
            return job.members().isEmpty() && job.grandTotal()
                    ? noCells(job)
                    : groups.group(job.rows(), job.keys(), job.members(), job.grandTotal());
        }
        GroupingSets sets = new GroupingSets(context, definitions);
        if (direct && context.has(Feature.GROUPING_SETS) && sets.serve(job)) {
            Job shared = job.grandTotal() && !context.has(Feature.TOTAL_OF_NO_ROWS) ? shared(job) : job;
            Block totals = sets.group(shared);
            return context.has(Feature.TOTAL_OF_NO_ROWS) ? totals : withGrandTotal(shared, totals);
        }
        Option<Job> fromFinest = direct ? new Partials(context, groups).fromFinest(job) : Option.none();
        Job source = shared(fromFinest.getOrElse(job));
        if (job.sets().size() > (fromFinest.isDefined() ? MOST_PARTS_FROM_FINEST : MOST_PARTS)) {
            // Every key may be null there, so a join would need a null-safe test and a flag for each.
            Groups windowed = new Groups(context, definitions, true);
            return withGrandTotal(source, windowed.group(repeated(source), job.keys(), source.members(), false));
        }
        return definitions.union(source.sets().map(set -> granularity(source, set)), "totals");
    }

    private Job shared(Job job) {
        return new Job(definitions.shared(job.rows()), job.keys(), job.sets(), job.members(), job.grandTotal());
    }

    private Block granularity(Job job, Set<String> set) {
        Block rows = job.keys()
                .filter(key -> !set.contains(key))
                .foldLeft(
                        job.rows(),
                        (block, key) -> block.with(
                                key, Field.all(block.field(key).value().type())));
        boolean grand = job.grandTotal()
                && set.forAll(key -> job.rows().field(key).isAlwaysAll())
                && !set.exists(job.rolled()::contains);
        return groups.group(rows, job.keys(), job.members(), grand);
    }

    /** Each row once for each granularity. */
    private Block repeated(Job job) {
        List<String> rolled = job.rolled();
        Aliases aliases = new Aliases();
        List<String> flags = rolled.map(key -> aliases.fresh(key + "_is_all"));
        String table = definitions.freshName("granularities");
        definitions.define(new Definition.Listed(
                table, flags, job.sets().map(set -> rolled.map(key -> set.contains(key) ? Exprs.ZERO : Exprs.ONE))));
        Block rows = job.rows();
        rows = rows.then(
                rows.select().join(new Select.From("CROSS JOIN", List.of(table), table, List.empty())),
                Block.Clause.WHERE,
                "at_each_granularity");
        for (Tuple2<String, String> pair : rolled.zip(flags)) {
            Field own = rows.field(pair._1());
            Expr flag = new Expr.Column(table, pair._2());
            Expr kept = Exprs.equal(flag, Exprs.ZERO);
            rows = rows.with(
                    pair._1(),
                    new Field(
                            own.value().onlyIf(kept),
                            own.isNeverAll() ? flag : Exprs.choice(kept, own.flag(), Exprs.ONE)));
        }
        return definitions.named(rows);
    }

    /** Adds the one cell that the grand total has even where there are no rows. */
    private Block withGrandTotal(Job job, Block totals) {
        if (!job.grandTotal()) {
            return totals;
        }
        List<String> path = job.rows().select().from().head().path();
        String table =
                List.range(0, path.size()).map(index -> "{" + index + "}").mkString(".");
        Expr noRows = Exprs.form("NOT EXISTS (SELECT 1 FROM " + table + ")", path.map(Expr.Name::new));
        Block empty = noCells(job);
        return definitions.union(
                List.of(totals, empty.then(empty.select().where(List.of(noRows)), empty.last(), empty.title())),
                "totals");
    }

    /** The grand total of no cells. */
    private Block noCells(Job job) {
        Block row = new Block(Select.EMPTY, LinkedHashMap.empty(), Block.Clause.WHERE, "total");
        Scalars constants = new Scalars(context, row);
        for (String key : job.keys()) {
            row = row.with(key, Field.all(job.rows().field(key).value().type()));
        }
        for (Binding member : job.members()) {
            Formula value = Formulas.replace(
                    member.formula(),
                    part -> part instanceof Formula.Aggregate aggregate
                            ? Option.of(new Formula.Literal(overNothing(aggregate), part.type()))
                            : Option.none());
            row = row.with(member.name(), Field.of(constants.term(value)));
        }
        return row;
    }

    private static @Nullable Long overNothing(Formula.Aggregate aggregate) {
        return aggregate.function() instanceof BuiltInAggregate function && function.counts() ? Long.valueOf(0) : null;
    }
}
