package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The columns of a plan node: a schema that also says where each dimension can be ALL. */
public final class Heading {
    /** Twice what a file may have, so that the widest can still be joined and derived from. */
    private static final int MAX_COLUMNS = 20_000;

    private final List<Attribute> dimensions;
    private final List<Attribute> members;
    private final List<Attribute> columns;
    private final Map<String, Attribute> byName;
    private final Map<String, Attribute> dimensionsByName = new HashMap<>();

    // Most headings belong to nodes that are soon rewritten, so these are made when they are first asked for. They
    // are immutable, and two threads at worst make one twice.
    private @Nullable List<String> names;
    private @Nullable List<String> dimensionNames;
    private @Nullable List<NamedExpression> keptMembers;
    private @Nullable Schema schema;

    public Heading(List<Attribute> dimensions, List<Attribute> members) {
        this.dimensions = dimensions;
        this.members = members;
        columns = members.prependAll(dimensions);
        checkWidth(columns.size());
        byName = new HashMap<>(2 * columns.size());
        for (List<Attribute> rest = columns; !rest.isEmpty(); rest = rest.tail()) {
            Attribute column = rest.head();
            if (byName.put(column.name(), column) != null) {
                throw new IllegalArgumentException("two columns named " + column.name());
            }
            if (byName.size() <= dimensions.size()) {
                dimensionsByName.put(column.name(), column);
            }
        }
    }

    public static void checkWidth(int columns) {
        if (columns > MAX_COLUMNS) {
            throw ErrorCode.QUERY_TOO_LARGE.error("This cube would have " + Spelling.count(columns)
                    + " columns, and the limit is " + Spelling.count(MAX_COLUMNS) + ".");
        }
    }

    public List<Attribute> dimensions() {
        return dimensions;
    }

    public List<Attribute> members() {
        return members;
    }

    /** The dimensions, then the members. */
    public List<Attribute> columns() {
        return columns;
    }

    public List<String> names() {
        List<String> known = names;
        if (known == null) {
            known = columns.map(Attribute::name);
            names = known;
        }
        return known;
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    public List<String> dimensionNames() {
        List<String> known = dimensionNames;
        if (known == null) {
            known = dimensions.map(Attribute::name);
            dimensionNames = known;
        }
        return known;
    }

    public List<String> memberNames() {
        return names().drop(dimensions.size());
    }

    public boolean isDimension(String name) {
        return dimensionsByName.containsKey(name);
    }

    public boolean isNeverAll(String name) {
        return column(name).totals() == Totals.NEVER;
    }

    public Attribute column(String name) {
        Attribute column = byName.get(name);
        if (column == null) {
            throw new IllegalArgumentException("no column " + name + " in " + schema());
        }
        return column;
    }

    public Attribute dimension(String name) {
        Attribute dimension = dimensionsByName.get(name);
        if (dimension == null) {
            throw new IllegalArgumentException("no dimension " + name + " in " + schema());
        }
        return dimension;
    }

    public Attribute member(String name) {
        if (isDimension(name)) {
            throw new IllegalArgumentException("no member " + name + " in " + schema());
        }
        return column(name);
    }

    /** Each member, handed on as it is. */
    public List<NamedExpression> keptMembers() {
        List<NamedExpression> known = keptMembers;
        if (known == null) {
            known = members.map(Attribute::kept);
            keptMembers = known;
        }
        return known;
    }

    /** Each dimension as a key of a merge, with its ALL. */
    public List<NamedExpression> keptDimensions() {
        return dimensions.map(dimension -> new NamedExpression(dimension.name(), dimension.coordinate()));
    }

    /** A new map from the name of each column, in order, to the expression that hands it on unchanged. */
    public Map<String, TypedExpression> identity() {
        Map<String, TypedExpression> identity = new LinkedHashMap<>();
        dimensions.forEach(dimension -> identity.put(dimension.name(), dimension.coordinate()));
        members.forEach(member -> identity.put(member.name(), member.reference()));
        return identity;
    }

    /** The column that the expression copies. A reference reads ALL as null, so it is a copy only where there is no ALL. */
    public Option<String> copiedBy(TypedExpression expression) {
        return Expressions.column(expression)
                .filter(name -> expression instanceof TypedExpression.Coordinate || isNeverAll(name));
    }

    /** Expressions that agree on two cells exactly when those have one granularity. */
    public List<TypedExpression> granularity() {
        return dimensions
                .filter(dimension -> dimension.totals() == Totals.SOMETIMES)
                .map(Attribute::isAll);
    }

    public Heading withDimensions(List<Attribute> others) {
        return Identity.sameElements(others, dimensions) ? this : new Heading(others, members);
    }

    public Heading withMembers(List<Attribute> others) {
        return new Heading(dimensions, others);
    }

    /** The heading with each column changed, or this very one if none is. */
    public Heading map(UnaryOperator<Attribute> change) {
        List<Attribute> changed = Identity.map(columns, change);
        return Identity.same(changed, columns)
                ? this
                : new Heading(changed.take(dimensions.size()), changed.drop(dimensions.size()));
    }

    /** Only the columns whose names pass the test. */
    public Heading select(Predicate<String> wanted) {
        Predicate<Attribute> kept = column -> wanted.test(column.name());
        return new Heading(dimensions.filter(kept), members.filter(kept));
    }

    public Schema schema() {
        Schema known = schema;
        if (known == null) {
            known = Schema.of(names().toJavaList(), columns.map(Attribute::type).toJavaList(), dimensions.size());
            schema = known;
        }
        return known;
    }

    /** Whether the two have one {@link #schema}. They may differ in where a dimension can be ALL. */
    public boolean hasSchemaOf(Heading other) {
        return Identity.same(this, other)
                || (dimensions.size() == other.dimensions.size()
                        && columns.corresponds(
                                other.columns,
                                (ours, theirs) -> ours.name().equals(theirs.name())
                                        && ours.type().equals(theirs.type())));
    }

    /** The heading of the cells that pass a condition. */
    Heading where(TypedExpression condition) {
        check(condition);
        return withDimensions(dimensions.map(dimension -> {
            if (dimension.totals() != Totals.SOMETIMES) {
                return dimension;
            }
            if (Conditions.requiresAll(condition, dimension.name())) {
                return dimension.withTotals(Totals.ALWAYS);
            }
            return Conditions.excludesAll(condition, dimension.name()) ? dimension.withTotals(Totals.NEVER) : dimension;
        }));
    }

    /** The column that an expression over this heading gives. */
    Attribute derive(NamedExpression named) {
        check(named.expression());
        return new Attribute(named.name(), named.expression().type(), Totals.NEVER, orderOf(named.expression()));
    }

    /** The declared order of the values of an expression over this heading. */
    public Option<ColumnOrder> orderOf(TypedExpression expression) {
        return ColumnOrder.of(
                expression,
                part -> Expressions.column(part).flatMap(name -> column(name).order()));
    }

    /** The binder has checked the user's names, so a failure here is a bug in the binder or in a rule. */
    void check(TypedExpression expression) {
        if (expression instanceof TypedExpression.Reference reference) {
            checkType(column(reference.name()), reference.type());
        } else if (expression instanceof TypedExpression.Coordinate coordinate) {
            checkType(dimension(coordinate.name()), coordinate.type());
        } else {
            for (List<TypedExpression> rest = expression.children(); !rest.isEmpty(); rest = rest.tail()) {
                check(rest.head());
            }
        }
    }

    private static void checkType(Attribute column, Type expected) {
        if (!column.type().equals(expected)) {
            throw new IllegalArgumentException(column.name() + " is " + column.type() + ", not " + expected);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Heading heading
                && dimensions.equals(heading.dimensions)
                && members.equals(heading.members);
    }

    @Override
    public int hashCode() {
        return 31 * dimensions.hashCode() + members.hashCode();
    }

    @Override
    public String toString() {
        return dimensions + " " + members;
    }
}
