package dev.orthant.algebra.binding.lineage;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** What is known of each column of a cube. It holds no plan, so a computed or a stored cube can keep it. */
public final class Lineage {
    /** Of a source that says nothing about its columns. */
    public static final Lineage UNKNOWN = new Lineage(Map.of(), Dependencies.NONE);

    /** It is never changed. */
    final Map<String, ColumnLineage> columns;

    final Dependencies dependencies;

    Lineage(Map<String, ColumnLineage> columns, Dependencies dependencies) {
        this.columns = columns;
        this.dependencies = dependencies;
    }

    /** Of a cube in which each cell has values of its own. */
    public static Lineage ofSource(Heading heading) {
        return ofSource(heading, io.vavr.collection.HashSet.empty(), member -> io.vavr.collection.HashSet.empty());
    }

    /**
     * Of a cube of which only this much is known.
     *
     * @param single the dimensions that have one value
     * @param repeats for a member, the dimensions along which it is a copy
     */
    public static Lineage ofSource(Heading heading, Set<String> single, Function<String, Set<String>> repeats) {
        Map<String, ColumnLineage> columns = new HashMap<>();
        Dependencies dependencies = Dependencies.NONE;
        for (String name : heading.dimensionNames()) {
            Term term = Term.free();
            columns.put(name, ColumnLineage.dimension(term));
            dependencies = single.contains(name) ? dependencies.constant(term) : dependencies;
        }
        Function<List<String>, Grain> grain = names -> new Grain(
                Grain.Kind.VALUE,
                names.map(name -> requireNonNull(columns.get(name)).term()));
        Grain own = grain.apply(heading.dimensionNames());
        for (Attribute member : heading.members()) {
            Set<String> along = repeats.apply(member.name());
            Grain home =
                    along.isEmpty() ? own : grain.apply(heading.dimensionNames().removeAll(along));
            columns.put(member.name(), new ColumnLineage(Term.of(own.terms()), home));
        }
        return new Lineage(columns, dependencies);
    }

    public boolean describes(Heading heading) {
        return heading.names().forAll(columns::containsKey);
    }

    public ColumnLineage of(String column) {
        return requireNonNull(columns.get(column), column);
    }

    public boolean hasAccidentalText() {
        for (ColumnLineage column : columns.values()) {
            if (column.text().isDefined()) {
                return true;
            }
        }
        return false;
    }

    /** Whether it would warn of nothing that the lineage of a source would not, so that a file need not keep it. */
    public boolean isPlain(Heading heading) {
        if (!describes(heading)) {
            return true;
        }
        TracedCells cells = new TracedCells(heading, this);
        return heading.names()
                .map(this::of)
                .forAll(column -> column.nature() == ColumnLineage.Nature.PLAIN
                        && column.nonAdditive().isEmpty()
                        && column.text().forAll(AccidentalText::isPlainAfterAll)
                        && !cells.hasCopies(column.grain()));
    }

    public Lineage withTexts(Map<String, AccidentalText> texts) {
        Map<String, ColumnLineage> changed = new HashMap<>(columns);
        texts.forEach((name, text) -> changed.put(name, of(name).withText(Option.of(text))));
        return new Lineage(changed, dependencies);
    }

    /** With the promise that each value of one column has one value of another. */
    public Lineage withDependency(String from, String to) {
        return with(dependencies.and(List.of(of(from).term()), List.of(of(to).term())));
    }

    /** With a member that is each cell's own, and adds up only across these dimensions. */
    public Lineage withOverlap(Heading heading, String member, List<String> addsAcross) {
        Map<String, ColumnLineage> changed = new HashMap<>(columns);
        Grain own = new TracedCells(heading, this).own;
        NonAdditive overlap = new NonAdditive(NonAdditive.Kind.OVERLAPPING, addsAcross.map(name -> of(name).term()));
        changed.put(
                member,
                new ColumnLineage(
                        Term.of(own.terms()), own, ColumnLineage.Nature.AGGREGATE, Option.of(overlap), Option.none()));
        return new Lineage(changed, dependencies);
    }

    Lineage with(Dependencies others) {
        return new Lineage(columns, others);
    }
}
