package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.ViolationMessage;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.plan.expression.TypedExpression.Reference;
import dev.orthant.algebra.storage.materialized.ViewRewriter.Candidate;
import dev.orthant.algebra.value.Names;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.HashSet;
import java.util.function.Function;
import java.util.function.Predicate;

/** Writes a merge over the facts as a merge over one cuboid, or refuses. */
final class CuboidRewrite {
    private final Merge merge;
    /** The nodes of the query's lookups that the cuboid was not made with. */
    private final List<Plan> unchecked;

    private final HashSet<String> taken = new HashSet<>();
    private final HashMap<TypedExpression, TypedExpression> joined = new HashMap<>();
    private Plan plan;

    private CuboidRewrite(Merge merge, List<Plan> unchecked, Plan cells) {
        this.merge = merge;
        this.unchecked = unchecked;
        this.plan = cells;
        cells.heading().names().appendAll(merge.heading().names()).forEach(taken::add);
    }

    /** The terms of the signature that are left to test. It refuses if no cuboid of the layout can serve. */
    static List<TypedExpression> remainingTerms(MergeSignature signature, CuboidLayout layout) {
        MergeSignature kept = layout.signature;
        if (!kept.base().equals(signature.base())) {
            throw new RewriteRefusal(
                    kept.repeatsFacts() || signature.repeatsFacts()
                            ? "a key with many parents counts a fact more than once"
                            : "it is made from other cells");
        }
        for (TypedExpression term : kept.terms()) {
            if (!signature.terms().contains(term)) {
                throw new RewriteRefusal("it holds only the facts where " + ExpressionText.brief(term));
            }
        }
        return signature.terms().removeAll(kept.terms());
    }

    /** @param granularities those of the merge that are wanted */
    static Plan of(
            Merge merge,
            MergeSignature signature,
            List<Set<String>> granularities,
            Candidate source,
            ViewCatalog catalog) {
        CuboidLayout layout = source.layout();
        MaterializedCuboid cuboid = source.cuboid();
        Heading heading = layout.heading(cuboid.granularity());
        List<NamedExpression> all = layout.written.keys().zipWith(layout.signature.keys(), NamedExpression::with);
        List<NamedExpression> stored = all.filter(key -> heading.isDimension(key.name()));
        KeyFunctions functions = new KeyFunctions(stored, (from, to) -> catalog.dependency(layout, from, to));
        Predicate<String> live = name -> granularities.exists(set -> set.contains(name));
        List<NamedExpression> keys = merge.keys()
                .zipWith(
                        signature.keys(),
                        (key, value) -> key.with(
                                live.test(key.name())
                                        ? require(functions, value, "the key ")
                                        : Expressions.nullLike(value)));
        List<TypedExpression> terms =
                remainingTerms(signature, layout).map(term -> require(functions, term, "the condition "));
        boolean sameGroups = granularities.forAll(set -> cuboid.keys()
                .forAll(own -> Conditions.pins(Expressions.and(terms), own)
                        || keys.exists(
                                key -> set.contains(key.name()) && keeps(key.expression(), heading.dimension(own)))));
        AggregateRewrite aggregates = new AggregateRewrite(
                layout.columns, functions, () -> cuboid.cells().objects());
        List<TypedExpression> results = signature.aggregates().map(each -> aggregates.of((Aggregate) each, sameGroups));
        // A grand total has its cell even without facts, and that cell must not form a group.
        Option<TypedExpression> hasFacts = Option.when(
                layout.isGrandTotal(cuboid.granularity()),
                () -> Expressions.call(Scalar.GREATER, heading.members().head().reference(), Expressions.literal(0L)));
        Plan cells = Plans.scan(source.view().name(), heading, cuboid.cells().table());
        List<Plan> unchecked = signature
                .lookups()
                .flatMap(Plans::nodes)
                .removeAll(layout.signature.lookups().flatMap(Plans::nodes));
        return new CuboidRewrite(merge, unchecked, cells)
                .plan(terms.prependAll(hasFacts), keys, granularities, results);
    }

    private static TypedExpression require(KeyFunctions functions, TypedExpression expression, String what) {
        return functions
                .of(expression)
                .getOrElseThrow(() ->
                        new RewriteRefusal(what + ExpressionText.brief(expression) + " does not follow from its keys"));
    }

    /** Whether the expression tells all values of the dimension apart. A plain reference reads ALL as null. */
    private static boolean keeps(TypedExpression expression, Attribute dimension) {
        return expression.equals(dimension.coordinate())
                || (expression.equals(dimension.reference()) && dimension.totals() != Totals.SOMETIMES);
    }

    private Plan plan(
            List<TypedExpression> terms,
            List<NamedExpression> keys,
            List<Set<String>> granularities,
            List<TypedExpression> results) {
        for (TypedExpression term : terms) {
            TypedExpression condition = join(term);
            plan = Filter.of(plan, condition);
        }
        List<NamedExpression> given = keys.map(key -> key.map(this::join));
        List<NamedExpression> wanted = merge.members().zipWith(results, (member, result) -> member.with(join(result)));
        List<NamedExpression> members = wanted.flatMap(
                        member -> Expressions.find(member.expression(), Aggregate.class::isInstance)
                                .map(member::with))
                .distinctBy(NamedExpression::expression)
                .map(each -> wanted.contains(each)
                        ? each
                        : new NamedExpression(Names.claim(each.name(), taken), each.expression()));
        plan = Merge.of(plan, given, granularities, members, merge.grandTotal() && granularities.exists(Set::isEmpty));
        Function<TypedExpression, Option<TypedExpression>> column =
                part -> members.find(each -> each.expression().equals(part)).map(NamedExpression::reference);
        List<NamedExpression> finished =
                wanted.map(member -> member.with(Expressions.replace(member.expression(), column)));
        plan = Project.select(plan, finished);
        return Plans.stamp(checked(), Origin.UNKNOWN, merge.origin());
    }

    /** Keeps the checks of the lookups that are not joined again, such as a hierarchy's that nothing reads. */
    private Plan checked() {
        return unchecked.distinct().removeAll(Plans.nodes(plan)).foldLeft(plan, CuboidRewrite::withConstraintOf);
    }

    private static Plan withConstraintOf(Plan plan, Plan node) {
        if (node instanceof Check check) {
            return check.withInputs(List.of(plan, check.violations()));
        }
        // Any other node raises its own error, so it only has to run.
        return node.constraint()
                .<Plan>map(constraint ->
                        Check.of(plan, Filter.of(node, Expressions.FALSE), ViolationMessage.of(constraint.promise())))
                .getOrElse(plan);
    }

    /** The expression with a column in the place of each lookup, which the plan gets by a join. */
    private TypedExpression join(TypedExpression expression) {
        return Expressions.replace(expression, part -> LookupColumn.in(part).map(lookup -> join(part, lookup)));
    }

    private TypedExpression join(TypedExpression call, LookupColumn lookup) {
        TypedExpression column = joined.get(call);
        if (column == null) {
            List<Match> on = call.children().map(this::column).zipWith(lookup.dimensions(), Match::new);
            taken.addAll(lookup.dimensions().asJava());
            String name = Names.claim(lookup.name(), taken);
            plan = Join.of(Join.Kind.LEFT, plan, lookup.as(name), on);
            column = new Reference(name, call.type());
            joined.put(call, column);
        }
        return column;
    }

    /** The name of a column that has the expression's values, and null for ALL. */
    private String column(TypedExpression expression) {
        TypedExpression value = join(expression);
        return Expressions.column(value).filter(plan.heading()::isNeverAll).getOrElse(() -> {
            String name = Names.claim("argument", taken);
            plan = Project.adding(plan, name, value);
            return name;
        });
    }
}
