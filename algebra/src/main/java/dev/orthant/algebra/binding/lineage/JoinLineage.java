package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.NearestJoin;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;

/** The lineage of the nodes that bring cubes together. A copy keeps its grain, while the cells get a finer one. */
public final class JoinLineage {
    private JoinLineage() {}

    public static Lineage of(Join join, TracedCells left, TracedCells right) {
        if (join.kind() == Join.Kind.FULL) {
            return full(join, left, right);
        }
        Map<String, Term> given = matched(join.on(), left);
        List<Term> partners =
                List.ofAll(join.on()).map(match -> left.column(match.column()).term());
        List<String> unjoined = join.unjoined().map(Attribute::name);
        unjoined.forEach(name -> given.put(name, Term.free()));
        Transfer transfer = new Transfer(right, given, true);
        Map<String, ColumnLineage> columns = new HashMap<>(left.lineage().columns);
        join.rightColumns().forEach(column -> columns.put(column.name(), transfer.column(column.name())));
        boolean inner = join.kind() == Join.Kind.INNER;
        return new Lineage(
                columns,
                transfer.dependencies(
                        left.lineage().dependencies,
                        name -> inner || unjoined.contains(name),
                        inner ? List.empty() : partners));
    }

    /** The nearest value is some function of what was matched, and many cells may share it. */
    public static Lineage of(NearestJoin join, TracedCells left, TracedCells right) {
        Map<String, Term> given = matched(join.on(), left);
        List<Term> sought = join.matched().map(name -> left.column(name).term());
        right.heading().dimensionNames().forEach(name -> given.putIfAbsent(name, Term.of(sought)));
        Transfer transfer = new Transfer(right, given, true);
        Map<String, ColumnLineage> columns = new HashMap<>(left.lineage().columns);
        join.rightColumns().forEach(column -> columns.put(column.name(), transfer.column(column.name())));
        return new Lineage(columns, left.lineage().dependencies);
    }

    private static Map<String, Term> matched(List<Match> on, TracedCells left) {
        Map<String, Term> given = new HashMap<>();
        on.forEach(match ->
                given.put(match.dimension(), left.column(match.column()).term()));
        return given;
    }

    private static Lineage full(Join join, TracedCells left, TracedCells right) {
        Map<String, Term> ours = freeTerms(left.heading().dimensionNames());
        Map<String, Term> theirs = freeTerms(join.unjoined().map(Attribute::name));
        List<String> leftMatched = join.on().map(Match::column);
        List<String> rightMatched = join.on().map(Match::dimension);
        List<Term> shared = leftMatched.map(ours::get);
        rightMatched.zip(shared).forEach(pair -> theirs.put(pair._1(), pair._2()));
        Transfer first = new Transfer(left, ours, false);
        Transfer second = new Transfer(right, theirs, false);
        Map<String, ColumnLineage> columns = new HashMap<>();
        left.heading().memberNames().forEach(name -> columns.put(name, first.column(name)));
        ours.forEach((name, term) -> {
            List<ColumnLineage> sides = join.on()
                    .filter(match -> match.column().equals(name))
                    .map(match -> second.column(match.dimension()));
            columns.put(name, dimension(term, sides.prepend(first.column(name))));
        });
        join.rightColumns().forEach(column -> columns.put(column.name(), second.column(column.name())));
        Dependencies dependencies = first.dependencies(Dependencies.NONE, name -> !leftMatched.contains(name), shared);
        return new Lineage(columns, second.dependencies(dependencies, name -> !rightMatched.contains(name), shared));
    }

    /** Of a dimension that has the values of several. It is a copy if one of them is. */
    private static ColumnLineage dimension(Term term, List<ColumnLineage> sides) {
        Grain grain = sides.map(ColumnLineage::grain)
                .find(each -> each.kind() != Grain.Kind.COORDINATES)
                .getOrElse(Grain.ofCoordinate(term));
        return new ColumnLineage(term, grain)
                .withText(sides.flatMap(ColumnLineage::text).headOption());
    }

    private static Map<String, Term> freeTerms(List<String> dimensions) {
        Map<String, Term> terms = new HashMap<>();
        dimensions.forEach(name -> terms.put(name, Term.free()));
        return terms;
    }

    /** After empty cells were added along one dimension. They copy nothing. */
    public static Lineage filled(TracedCells cells, String dimension) {
        Lineage lineage = cells.lineage();
        return lineage.with(lineage.dependencies.without(lineage.of(dimension).term()));
    }

    public static Lineage of(Append append, List<TracedCells> parts) {
        Heading heading = append.heading();
        TracedCells result = new TracedCells(heading, Lineage.ofSource(heading));
        Map<String, Term> given = new HashMap<>();
        result.lineage().columns.forEach((name, column) -> given.put(name, column.term()));
        List<Transfer> transfers = parts.map(part -> new Transfer(part, given, false));
        Map<String, ColumnLineage> columns = new HashMap<>();
        given.forEach((name, term) -> {
            List<ColumnLineage> all = transfers.map(transfer -> transfer.column(name));
            columns.put(
                    name,
                    heading.isDimension(name)
                            ? dimension(term, all)
                            : all.reduce((first, second) -> result.either(term, first, second)));
        });
        return new Lineage(columns, Dependencies.NONE);
    }
}
