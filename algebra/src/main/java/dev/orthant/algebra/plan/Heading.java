package dev.orthant.algebra.plan;

import dev.orthant.algebra.expression.Binding;
import dev.orthant.algebra.expression.Conditions;
import dev.orthant.algebra.expression.Formula;
import dev.orthant.algebra.expression.Formulas;
import dev.orthant.algebra.model.Schema;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashSet;

/** A schema as plans know it: with what is known of ALL. */
public record Heading(List<Attribute> dimensions, List<Attribute> members) {
    public Heading {
        HashSet<String> names = new HashSet<>();
        for (Attribute column : dimensions.appendAll(members)) {
            if (!names.add(column.name())) {
                throw new IllegalArgumentException("two columns named " + column.name());
            }
        }
    }

    /** The dimensions, then the members. */
    public List<Attribute> columns() {
        return dimensions.appendAll(members);
    }

    public List<String> names() {
        return columns().map(Attribute::name);
    }

    public List<String> dimensionNames() {
        return dimensions.map(Attribute::name);
    }

    public List<String> memberNames() {
        return members.map(Attribute::name);
    }

    public boolean isDimension(String name) {
        return find(dimensions, name).isDefined();
    }

    public Attribute column(String name) {
        return find(dimensions, name).getOrElse(() -> member(name));
    }

    public Attribute dimension(String name) {
        return find(dimensions, name)
                .getOrElseThrow(() -> new IllegalArgumentException("no dimension " + name + " in " + schema()));
    }

    public Attribute member(String name) {
        return find(members, name)
                .getOrElseThrow(() -> new IllegalArgumentException("no member " + name + " in " + schema()));
    }

    private static Option<Attribute> find(List<Attribute> columns, String name) {
        return columns.find(column -> column.name().equals(name));
    }

    /** Each member, handed on as it is. */
    public List<Binding> keptMembers() {
        return members.map(member -> Binding.of(member.reference()));
    }

    /** Formulas that agree on two cells exactly when those have one granularity. */
    public List<Formula> granularity() {
        return dimensions
                .filter(dimension -> dimension.totals() == Totals.SOMETIMES)
                .map(Attribute::isAll);
    }

    public Heading withDimensions(List<Attribute> others) {
        return new Heading(others, members);
    }

    public Heading withMembers(List<Attribute> others) {
        return new Heading(dimensions, others);
    }

    public Schema schema() {
        return Schema.of(names().asJava(), columns().map(Attribute::type).asJava(), dimensions.size());
    }

    /** The heading of the cells that pass a condition. */
    Heading where(Formula condition) {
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

    /** The column that a formula over this heading gives. */
    Attribute derive(Binding binding) {
        check(binding.formula());
        return new Attribute(binding.name(), binding.formula().type());
    }

    /** Steps have checked the user's names, so a failure here is a fault in a step or a rule. */
    void check(Formula formula) {
        Formulas.column(formula).forEach(name -> {
            Attribute column = formula instanceof Formula.Coordinate ? dimension(name) : column(name);
            if (!column.type().equals(formula.type())) {
                throw new IllegalArgumentException(name + " is " + column.type() + ", not " + formula.type());
            }
        });
        formula.children().forEach(this::check);
    }
}
