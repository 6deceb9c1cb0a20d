package dev.orthant.algebra.binding.lineage;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Restates the lineage of one cube in the terms of another, whose cells it gives values to. Each term gets a new one,
 * since both sides of a join may come from one source and still differ in each cell.
 */
final class Transfer {
    /** Dependencies among more dimensions are not searched for, as that takes time in the cube of their number. */
    private static final int MOST_DIMENSIONS = 32;

    private final TracedCells cells;
    private final Dependencies lasting;
    private final Map<Term, Term> images = new HashMap<>();
    private final IdentityHashMap<Grain, Grain> grains = new IdentityHashMap<>();

    /** The terms of columns and grains. The others are skipped, so that repeated joins do not multiply them. */
    private final Set<Term> kept = new HashSet<>();

    /**
     * @param given the new terms of the dimensions, and perhaps of members
     * @param alone whether no cell of another cube takes the place of one that a filter has dropped from this one
     */
    Transfer(TracedCells cells, Map<String, Term> given, boolean alone) {
        this.cells = cells;
        lasting = alone ? cells.lineage().dependencies : Dependencies.NONE;
        for (String name : cells.heading().names()) {
            ColumnLineage column = cells.column(name);
            Term image = given.get(name);
            if (image != null) {
                images.putIfAbsent(column.term(), image);
            }
            kept.add(column.term());
            column.grain().terms().forEach(kept::add);
        }
        // A literal is null where an outer join finds no cell.
        images.put(Term.CONSTANT, Term.of(images(cells.own.terms().reject(Term::isLiteral))));
    }

    ColumnLineage column(String name) {
        ColumnLineage old = cells.lineage().of(name);
        Grain grain = grains.computeIfAbsent(old.grain(), each -> each.withTerms(closed(each.terms())));
        return old.with(image(old.term()), grain)
                .withMeaning(old.nature(), old.nonAdditive().flatMap(this::image));
    }

    private Option<NonAdditive> image(NonAdditive old) {
        NonAdditive values =
                old.withTerms(old.kind() == NonAdditive.Kind.RATIO ? images(old.terms()) : closed(old.terms()));
        return Slices.of(old)
                .map(slices -> new Slices(image(slices.dimension()), slices.labels()).asOriginOf(values))
                .getOrElse(Option.of(values));
    }

    /**
     * Adds the dependencies that determine one of the wanted dimensions.
     *
     * @param always what each of them also depends on
     */
    Dependencies dependencies(Dependencies others, Predicate<String> wanted, List<Term> always) {
        Dependencies all = others;
        for (String name : cells.dimensions.size() > MOST_DIMENSIONS ? List.<String>empty() : cells.dimensions) {
            Term term = cells.column(name).term();
            List<Term> rest = cells.own.terms().remove(term);
            if (wanted.test(name) && cells.closure(rest).has(term)) {
                all = all.and(images(fewest(rest, term)).appendAll(always), List.of(image(term)));
            }
        }
        return all;
    }

    /** The images of the terms, and of the dimensions that they determine. */
    private List<Term> closed(List<Term> terms) {
        Closure closure = new Closure(terms, lasting);
        return images(terms.appendAll(cells.own.terms().filter(closure::has)).distinct());
    }

    private List<Term> images(List<Term> terms) {
        return terms.map(this::image);
    }

    private Term image(Term term) {
        Term image = images.get(term);
        if (image == null) {
            List<Term> operands = term.operands;
            if (operands == null) {
                image = Term.of(images(fewest(cells.own.terms().reject(Term::isLiteral), term)));
            } else if (term.label.isEmpty()) {
                LinkedHashSet<Term> nearest = new LinkedHashSet<>();
                collect(operands, new HashSet<>(), nearest);
                image = Term.of(images(List.ofAll(nearest)));
            } else {
                image = Term.call(term.label, images(operands));
            }
            images.put(term, image);
        }
        return image;
    }

    private void collect(List<Term> terms, Set<Term> seen, Set<Term> nearest) {
        for (Term term : terms.reject(Term::isLiteral)) {
            if (term.operands == null || kept.contains(term)) {
                nearest.add(term);
            } else if (seen.add(term)) {
                collect(term.operands, seen, nearest);
            }
        }
    }

    /** The terms, without those that the others do not need to determine the wanted one. */
    private List<Term> fewest(List<Term> terms, Term wanted) {
        return terms.size() > MOST_DIMENSIONS
                ? terms
                : terms.foldLeft(
                        terms,
                        (needed, term) ->
                                cells.closure(needed.remove(term)).has(wanted) ? needed.remove(term) : needed);
    }
}
