package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.function.Supplier;

/** Collects the keys and the aggregates of one merge, or of one side of a join, and makes its plan. */
final class MergeBuilder {
    final BoundPlan input;
    final CellScope cells;
    private final StepChecks checks;
    private List<NamedExpression> keys = List.empty();
    private final LinkedHashMap<TypedExpression, NamedExpression> members = new LinkedHashMap<>();
    private List<ManyParents> manyParents = List.empty();

    MergeBuilder(BoundPlan input) {
        this.input = input;
        checks = new StepChecks(input);
        cells = new CellScope(input.heading(), "a key");
    }

    List<NamedExpression> keys() {
        return keys;
    }

    List<String> keyNames() {
        return keys.map(NamedExpression::name);
    }

    List<NamedExpression> members() {
        return List.ofAll(members.values());
    }

    /** The expression of a key. Only here may a level have many parents. */
    TypedExpression key(CellScope scope, UnresolvedExpression unresolved) {
        return NameResolver.at(unresolved, () -> {
            Option<ManyParents> many = unresolved.bare() instanceof UnresolvedExpression.Level level
                    ? ManyParents.of(checks, scope, level)
                    : Option.none();
            manyParents = manyParents.appendAll(many);
            return many.<TypedExpression>map(ManyParents::parent).getOrElse(() -> scope.coordinate(unresolved));
        });
    }

    void addKey(String name, TypedExpression expression) {
        keys = keys.append(new NamedExpression(name, expression));
    }

    /** Adds a key that is a dimension of the input, unchanged. */
    void keep(Attribute dimension) {
        addKey(dimension.name(), dimension.coordinate());
    }

    /** The member of the result that holds this, which is an aggregate or else an expression of a group's only cell. */
    TypedExpression.Reference member(TypedExpression expression, Supplier<String> name) {
        if (!expression.children().isEmpty()) {
            checks.sums(expression, keys.flatMap(key -> Expressions.column(key.expression())));
        }
        NamedExpression member = members.get(expression);
        if (member == null) {
            member = new NamedExpression(name.get(), expression);
            members.put(expression, member);
        }
        return new TypedExpression.Reference(member.name(), expression.type());
    }

    /** An expression over the result, rewritten for use inside an aggregate. None if it reads any other column. */
    Option<TypedExpression> inside(TypedExpression outside) {
        if (!keys.appendAll(members()).map(NamedExpression::name).containsAll(Expressions.columns(outside))) {
            return Option.none();
        }
        return Option.of(Expressions.replace(
                outside, part -> Expressions.column(part).map(name -> inside(name, part.type()))));
    }

    private TypedExpression inside(String column, Type type) {
        Option<NamedExpression> member = members().find(each -> each.name().equals(column));
        if (member.isDefined()) {
            return member.get().expression();
        }
        NamedExpression key = keys.find(each -> each.name().equals(column)).get();
        return Signatures.cast(
                new TypedExpression.ResultDimension(column, key.expression().type()), type);
    }

    List<Set<String>> finest() {
        return List.of(keyNames().toSet());
    }

    /** The result's dimensions. It refuses a merge that would count totals twice. */
    Heading heading(List<Set<String>> granularities) {
        checks.totals(keys, granularities);
        return plan(granularities, false).heading().withMembers(List.empty());
    }

    /** The input with the hidden columns that the keys of this granularity and the members read. */
    Plan cells(Set<String> granularity) {
        return ManyParents.spread(cells.hidden.over(input.plan()), parentsIn(granularity));
    }

    private List<ManyParents> parentsIn(Set<String> granularity) {
        return keys.filter(key -> granularity.contains(key.name())).flatMap(this::parents);
    }

    private Option<ManyParents> parents(NamedExpression key) {
        return manyParents.find(many ->
                Expressions.columns(key.expression()).contains(many.parent().name()));
    }

    Plan plan(List<Set<String>> granularities, boolean grandTotal) {
        List<NamedExpression> aggregates = members()
                .map(member -> member.map(expression -> expression instanceof TypedExpression.Aggregate
                        ? expression
                        : Signatures.aggregate(BuiltInAggregate.MIN, expression)));
        List<Plan> parts = List.empty();
        for (List<Set<String>> sets : granularities.groupBy(this::parentsIn).values()) {
            List<NamedExpression> given =
                    keys.map(key -> parents(key).isDefined() && !sets.head().contains(key.name())
                            ? key.map(Expressions::nullLike)
                            : key);
            boolean total = grandTotal && sets.exists(Set::isEmpty);
            parts = parts.append(Merge.of(cells(sets.head()), given, sets, aggregates, total));
        }
        return parts.size() == 1 ? parts.head() : Append.of(parts, false);
    }

    /** Checks the sums again for the totals, which drop dimensions that the finest granularity keeps. */
    void checkSums(TypedExpression expression, List<Set<String>> granularities) {
        List<NamedExpression> always = keys.filter(key -> granularities.forAll(set -> set.contains(key.name())));
        checks.sums(expression, always.flatMap(key -> Expressions.column(key.expression())));
    }

    /** The fan-out facts of the result, given its members. */
    FanOutFacts fanOut(List<Set<String>> granularities, List<NamedExpression> results) {
        FanOutFacts before = input.fanOut();
        List<NamedExpression> kept = keys.filter(key -> key.expression() instanceof TypedExpression.Coordinate);
        List<String> single = keys.filter(key -> granularities.forAll(set -> set.contains(key.name()))
                        && parents(key).isEmpty()
                        && before.single().containsAll(Expressions.columns(key.expression())))
                .map(NamedExpression::name);
        List<String> repeating = keys.filter(key -> repeats(key, granularities)).map(NamedExpression::name);
        List<String> padded = keys.filter(
                        key -> Expressions.columns(key.expression()).exists(before.padded()::contains))
                .map(NamedExpression::name);
        Option<String> row = before.row()
                .filter(name ->
                        kept.exists(key -> key.isIdentity() && key.name().equals(name)));
        FanOutFacts fanOut = FanOutFacts.NONE.withRow(row).withSingle(single).padding(padded);
        if (before.repeats().isEmpty() && repeating.isEmpty()) {
            return fanOut;
        }
        // A copied member stays a copy after it becomes a dimension.
        for (NamedExpression key : kept) {
            Set<String> along = before.repeatsOf(key.expression());
            fanOut = fanOut.repeating(key.name(), keptOf(kept, along));
        }
        for (NamedExpression member : results) {
            TypedExpression copied = member.expression() instanceof TypedExpression.Aggregate aggregate
                            && aggregate.function() == BuiltInAggregate.SUM
                    ? aggregate.arguments().head()
                    : member.expression();
            Set<String> along = before.repeatsOf(copied);
            fanOut = fanOut.repeating(member.name(), keptOf(kept, along).appendAll(repeating));
        }
        return fanOut;
    }

    /** The names in the result of those dimensions that these keys keep. */
    private static List<String> keptOf(List<NamedExpression> kept, Set<String> dimensions) {
        return dimensions.isEmpty()
                ? List.empty()
                : kept.filter(key -> dimensions.containsAll(Expressions.column(key.expression())))
                        .map(NamedExpression::name);
    }

    /** Whether the key counts a fact under several values, beyond what a finer key beside it does. */
    private boolean repeats(NamedExpression key, List<Set<String>> granularities) {
        return parents(key)
                .exists(own -> granularities.exists(
                        set -> set.contains(key.name()) && !parentsIn(set).exists(other -> other.determines(own))));
    }
}
