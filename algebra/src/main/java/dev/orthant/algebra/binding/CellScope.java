package dev.orthant.algebra.binding;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;

/** Where names are the columns of one cell. */
class CellScope extends Scope {
    final Heading heading;
    final Draft draft;
    private final String place;
    private final LinkedHashMap<String, Formula> columns = new LinkedHashMap<>();
    private final HashSet<String> defined = new HashSet<>();
    private final LinkedHashSet<String> used = new LinkedHashSet<>();

    /** @param place what a message calls it, such as "a key" */
    CellScope(Heading heading, Draft draft, String place) {
        this.heading = heading;
        this.draft = draft;
        this.place = place;
        heading.columns().forEach(column -> columns.put(column.name(), column.reference()));
    }

    CellScope(Heading heading, String place) {
        this(heading, new Draft(heading.names()), place);
    }

    final List<String> names() {
        return List.ofAll(columns.keySet());
    }

    @Override
    final boolean hasColumn(String name) {
        return columns.containsKey(name);
    }

    /** The columns that the terms bound so far have read. */
    final List<String> used() {
        return List.ofAll(used);
    }

    /** Lets later terms read a member, which hides any column of its name. */
    final void define(String name, Formula formula) {
        columns.put(name, formula);
        defined.add(name);
    }

    final void forget(String name) {
        columns.remove(name);
    }

    /** The formula of a name that is spelt exactly. */
    final Formula definition(String name) {
        return requireNonNull(columns.get(name));
    }

    final boolean isDefined(String name) {
        return defined.contains(name);
    }

    /** The value of a name that is spelt exactly. A member that others read is computed once, in a column. */
    Formula read(String name) {
        used.add(name);
        Formula formula = definition(name);
        return formula.children().isEmpty()
                ? formula
                : new Formula.Reference(draft.column(name, formula), formula.type());
    }

    @Override
    Formula name(Term.Name name) {
        Naming.unsided(name);
        return read(Naming.require(name, columns.keySet()));
    }

    /** The dimension that the term is, if it is no more than that. */
    Option<Attribute> dimension(Term term) {
        return term.bare() instanceof Term.Name name && name.side() == Term.Side.EITHER
                ? Naming.match(name, columns.keySet())
                        .filter(heading::isDimension)
                        .map(heading::dimension)
                : Option.none();
    }

    @Override
    Option<Formula> isAll(Term.Name name) {
        return dimension(name)
                .map(dimension -> dimension.totals() == Totals.NEVER ? Formulas.FALSE : dimension.isAll());
    }

    /** Like {@link #bind}, but a bare dimension keeps its ALL. */
    final Formula coordinate(Term term) {
        Formula formula = bind(term);
        boolean bare = dimension(term).isDefined() || term.bare() instanceof Term.Level;
        return Formulas.column(formula)
                .filter(name -> bare && heading.isDimension(name))
                .<Formula>map(name -> heading.dimension(name).coordinate())
                .getOrElse(formula);
    }

    @Override
    Formula aggregate(Term.Aggregation aggregation) {
        throw new QueryException(Spelling.quoted(aggregation.function().spelling()) + " is an aggregate, but " + place
                + " looks at one cell only. Compute it in an earlier step, with `by` or `derive`.");
    }

    @Override
    final Formula level(Term.Level level) {
        return Climbing.level(this, level);
    }
}
