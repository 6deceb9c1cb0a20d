package dev.orthant.algebra.binding;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;

/** A scope whose names are the columns of one cell. */
class CellScope extends Scope {
    final Heading heading;
    final HiddenColumns hidden;
    private final String place;
    private final LinkedHashMap<String, TypedExpression> columns = new LinkedHashMap<>();
    private final HashSet<String> defined = new HashSet<>();
    private final LinkedHashSet<String> used = new LinkedHashSet<>();

    /** @param place what a message calls this scope, such as "a key" */
    CellScope(Heading heading, HiddenColumns hidden, String place) {
        this.heading = heading;
        this.hidden = hidden;
        this.place = place;
        heading.columns().forEach(column -> columns.put(column.name(), column.reference()));
    }

    CellScope(Heading heading, String place) {
        this(heading, new HiddenColumns(heading), place);
    }

    final List<String> names() {
        return List.ofAll(columns.keySet());
    }

    @Override
    final boolean hasColumn(String name) {
        return columns.containsKey(name);
    }

    /** The columns that the expressions bound so far have read. */
    final List<String> used() {
        return List.ofAll(used);
    }

    /** Lets later expressions read a member, which hides any column of its name. */
    final void define(String name, TypedExpression expression) {
        columns.put(name, expression);
        defined.add(name);
    }

    final void forget(String name) {
        columns.remove(name);
    }

    /** The expression of a name that is spelt exactly. */
    final TypedExpression definition(String name) {
        return requireNonNull(columns.get(name));
    }

    final boolean isDefined(String name) {
        return defined.contains(name);
    }

    /** The value of a name that is spelt exactly. A member that others read is computed once, in a column. */
    TypedExpression read(String name) {
        used.add(name);
        TypedExpression expression = definition(name);
        return expression.children().isEmpty()
                ? expression
                : new TypedExpression.Reference(hidden.column(name, expression), expression.type());
    }

    @Override
    TypedExpression name(Name name) {
        NameResolver.checkUnqualified(name);
        return read(NameResolver.require(name, columns.keySet()));
    }

    /** The dimension, if the expression is just its name. */
    Option<Attribute> dimension(UnresolvedExpression unresolved) {
        return unresolved.bare() instanceof Name name && !name.isQualified()
                ? name.findIn(columns.keySet()).filter(heading::isDimension).map(heading::dimension)
                : Option.none();
    }

    @Override
    Option<TypedExpression> isAll(Name name) {
        return dimension(name)
                .map(dimension -> dimension.totals() == Totals.NEVER ? Expressions.FALSE : dimension.isAll());
    }

    /** The keys that sort the expression's values in their order: the expression, after its place if it has a declared one. */
    final List<TypedExpression> sortKeys(TypedExpression expression) {
        return hidden.orderOf(expression)
                .filter(ColumnOrder::isDeclared)
                .map(order -> Places.of(expression, order, hidden))
                .toList()
                .append(expression);
    }

    @Override
    final Option<ColumnOrder> orderOf(TypedExpression expression) {
        return hidden.orderOf(expression);
    }

    /** Like {@link #bind}, but a bare dimension keeps its ALL. */
    final TypedExpression coordinate(UnresolvedExpression unresolved) {
        TypedExpression expression = bind(unresolved);
        boolean bare = dimension(unresolved).isDefined() || unresolved.bare() instanceof UnresolvedExpression.Level;
        return Expressions.column(expression)
                .filter(name -> bare && heading.isDimension(name))
                .<TypedExpression>map(name -> heading.dimension(name).coordinate())
                .getOrElse(expression);
    }

    @Override
    TypedExpression aggregate(UnresolvedExpression.Aggregation aggregation) {
        throw ErrorCode.MISPLACED.error(
                Spelling.quoted(aggregation.function().spelling()) + " is an aggregate, but " + place
                        + " looks at one cell only.",
                "Compute it in an earlier step, with `by` or `derive`.");
    }

    @Override
    final TypedExpression level(UnresolvedExpression.Level level) {
        return HierarchyLookup.level(this, level, level.start().map(this::bind));
    }
}
