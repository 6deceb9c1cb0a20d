package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** The columns of one plan node with their lineage, and the questions that those answer. */
public final class TracedCells {
    private final Heading heading;
    private final Lineage lineage;

    /** The dimensions that tell cells apart, which one that is always ALL does not. */
    final List<String> dimensions;

    /** The grain of a value that belongs to its cell alone. */
    final Grain own;

    public TracedCells(Heading heading, Lineage lineage) {
        this.heading = heading;
        this.lineage = lineage;
        dimensions = heading.dimensions()
                .filter(dimension -> dimension.totals() != Totals.ALWAYS)
                .map(Attribute::name);
        own = new Grain(
                Grain.Kind.VALUE, dimensions.map(name -> lineage.of(name).term()));
    }

    public Heading heading() {
        return heading;
    }

    public Lineage lineage() {
        return lineage;
    }

    public ColumnLineage column(String name) {
        return heading.column(name).totals() == Totals.ALWAYS ? ColumnLineage.LITERAL : lineage.of(name);
    }

    /** An aggregate inside the expression counts as a constant, which it is within its group. */
    public ColumnLineage of(TypedExpression expression) {
        Option<String> column = Expressions.column(expression);
        if (column.isDefined()) {
            return column(column.get());
        }
        return expression instanceof TypedExpression.Call || expression instanceof TypedExpression.JavaCall
                ? new CallLineage(this, expression).result()
                : ColumnLineage.LITERAL;
    }

    /** Of something that is computed from all of these, such as the arguments of an aggregate. */
    public ColumnLineage ofAll(List<TypedExpression> expressions) {
        return CallLineage.combined(expressions.map(this::of));
    }

    public List<Term> terms(List<TypedExpression> expressions) {
        return expressions.map(expression -> of(expression).term());
    }

    /** The cells that pass a condition, of which each equality is a dependency. */
    public TracedCells where(TypedExpression condition) {
        Dependencies learnt = lineage.dependencies;
        for (TypedExpression test : Expressions.conjuncts(condition)) {
            boolean equality = Expressions.isCall(test, Scalar.EQUAL) || Expressions.isCall(test, Scalar.IN);
            if (equality && test.children().size() == 2) {
                List<Term> sides = terms(test.children());
                for (List<Term> pair : List.of(sides, sides.reverse())) {
                    learnt = pair.last().isLiteral() ? learnt : learnt.and(pair.init(), pair.tail());
                }
            } else if (Expressions.isCall(test, Scalar.IS_NULL)) {
                learnt = learnt.constant(of(test.children().head()).term());
            }
        }
        Map<String, ColumnLineage> columns = condition.children().isEmpty() ? lineage.columns : slicedBy(condition);
        return learnt.equals(lineage.dependencies) && Identity.same(columns, lineage.columns)
                ? this
                : new TracedCells(heading, new Lineage(columns, learnt));
    }

    /** A filter may leave only those unpivoted members that add up. */
    private Map<String, ColumnLineage> slicedBy(TypedExpression condition) {
        Map<String, ColumnLineage> changed = new HashMap<>();
        lineage.columns.forEach((name, column) -> {
            for (NonAdditive values : column.nonAdditive()) {
                for (Slices slices : Slices.of(values)) {
                    changed.put(
                            name,
                            column.withMeaning(
                                    column.nature(),
                                    slices.where(condition, this).asOriginOf(values)));
                }
            }
        });
        if (changed.isEmpty()) {
            return lineage.columns;
        }
        lineage.columns.forEach(changed::putIfAbsent);
        return changed;
    }

    Closure closure(List<Term> given) {
        return new Closure(given, lineage.dependencies);
    }

    /** Whether cells that agree on the first terms agree on the second. */
    public boolean determine(List<Term> given, List<Term> wanted) {
        return given.containsAll(wanted) || closure(given).has(wanted);
    }

    /** The dimensions in which cells that agree on these terms may differ. */
    public List<String> freeDimensions(List<Term> given) {
        if (given.equals(own.terms())) {
            return List.empty();
        }
        Closure closure = closure(given);
        return dimensions.reject(name -> closure.has(lineage.of(name).term()));
    }

    /** The dimensions along which a group with these keys holds copies of one value. */
    public List<String> copiesAlong(Grain grain, List<Term> keys) {
        return grain.kind() == Grain.Kind.COORDINATES || grain.terms().equals(own.terms())
                ? List.empty()
                : freeDimensions(grain.terms().appendAll(keys));
    }

    /** The dimensions along which a group with these keys holds values that do not add up. */
    public List<String> nonAdditiveAlong(NonAdditive values, List<Term> keys) {
        if (values.kind() == NonAdditive.Kind.RATIO) {
            return determine(keys, values.terms()) ? List.empty() : freeDimensions(keys);
        }
        return freeDimensions(values.terms().appendAll(keys));
    }

    /** Columns that have one combination of values for each original value of this grain, if there are such. */
    public Option<List<String>> keyOf(Grain grain, Predicate<String> usable) {
        Closure closure = closure(grain.terms());
        List<String> key = heading.names().filter(usable).filter(name -> {
            Term term = column(name).term();
            return heading.isDimension(name) ? closure.has(term) : grain.terms().contains(term);
        });
        List<String> distinct = key.distinctBy(name -> column(name).term());
        return Option.when(determine(distinct.map(name -> column(name).term()), grain.terms()), distinct);
    }

    boolean hasCopies(Grain grain) {
        return !copiesAlong(grain, List.empty()).isEmpty();
    }

    /** The terms that each of these lists determines. */
    List<Term> common(List<List<Term>> lists) {
        List<Closure> closures = lists.map(this::closure);
        return lists.flatMap(terms -> terms)
                .appendAll(own.terms())
                .distinct()
                .filter(each -> closures.forAll(closure -> closure.has(each)));
    }

    /** As a member, a value that is computed from coordinates belongs to its cell. */
    ColumnLineage asMember(ColumnLineage value) {
        return value.grain().kind() == Grain.Kind.COORDINATES ? value.with(value.term(), own) : value;
    }

    /** Of a column that has the first values in some cells, and the second in the others. */
    ColumnLineage either(Term term, ColumnLineage first, ColumnLineage second) {
        List<Grain> copied = List.of(first.grain(), second.grain()).filter(this::hasCopies);
        Grain grain = first.grain();
        if (!copied.isEmpty()) {
            Grain both = copied.reduce(Grain::and);
            List<Term> common = common(copied.map(Grain::terms));
            // A term that determines nothing keeps cells that agree on the others from counting as one value.
            boolean oneValue = copied.size() == 2 && determine(common, both.terms());
            grain = both.withTerms(oneValue ? common : common.append(Term.of(own.terms())));
        }
        return new ColumnLineage(
                term,
                grain,
                first.nature() == second.nature() || second.term().isLiteral()
                        ? first.nature()
                        : ColumnLineage.Nature.PLAIN,
                first.nonAdditive().orElse(second.nonAdditive()),
                first.text().orElse(second.text()));
    }
}
