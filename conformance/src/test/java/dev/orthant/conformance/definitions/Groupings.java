package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Functions.coalesce;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.Functions.when;
import static dev.orthant.conformance.definitions.CellByCell.column;
import static dev.orthant.conformance.definitions.CellByCell.derive;
import static dev.orthant.conformance.definitions.CellByCell.dimensions;
import static dev.orthant.conformance.definitions.CellByCell.kept;
import static dev.orthant.conformance.definitions.CellByCell.project;
import static dev.orthant.conformance.definitions.CellByCell.pulled;
import static dev.orthant.conformance.definitions.CellByCell.select;
import static dev.orthant.conformance.definitions.CellByCell.where;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Mapping;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;

/** {@code by} and what builds on it. Each key has a name that the cube has not. */
final class Groupings {
    private Groupings() {}

    private static Query keyed(Query cube, Map<String, Expression<?>> keys) {
        return keys.foldLeft(cube, (rest, key) -> pulled(rest, key._1(), key._2()));
    }

    static Query by(Query cube, Map<String, Expression<?>> keys, Member... members) {
        return project(keyed(cube, keys), dimensions(cube), members);
    }

    /** {@code rollup}, {@code cube} and {@code sets}: a union of merges, each from the input cells. */
    static Query totals(
            Query cube, Map<String, Expression<?>> keys, List<Set<String>> granularities, Member... members) {
        return granularities
                .map(granularity -> keyed(cube, keys)
                        .merge(dimensions(cube)
                                .appendAll(keys.keySet().removeAll(granularity))
                                .map(name -> column(name).toAll())
                                .toJavaArray(Mapping[]::new))
                        .aggregate(members))
                .map(merged -> dimensions(cube).foldLeft(merged, (rest, name) -> rest.destroy(column(name))))
                .reduce(TwoCubes::union);
    }

    /** The grand total has its cell even over nothing, where the members that count are 0 and the others null. */
    static Query grandTotal(Query cube, Set<String> counts, Member... members) {
        Query one = Cube.builder()
                .dimensions(Columns.integer("point"))
                .add(0)
                .build()
                .query();
        Query total =
                one.leftJoin(by(cube, HashMap.of("point", value(0)), members)).destroy(column("point"));
        return counts.foldLeft(total, (rest, name) -> derive(rest, name, coalesce(column(name), value(0))));
    }

    /** The finer {@code by}, under the cells that are left of the coarser one. */
    static Query drill(Query cube, Query left, Map<String, Expression<?>> keys, Member... members) {
        return by(cube, keys, members).join(select(left, HashMap.empty()));
    }

    /** {@code by top count key by score per (group) else label}. Without {@code per}, the group is a constant. */
    static Query topAndOther(
            Query cube,
            String name,
            int count,
            Expression<?> key,
            Expression<?> score,
            Expression<?> group,
            Object label,
            Member... members) {
        Query scored = by(cube, LinkedHashMap.of("group", group, "candidate", key), score.as("score"));
        Query best = Peers.top(scored, count, column("score"), List.of(column("group")), true, false);
        Query marked = keyed(derive(cube, "own", key), LinkedHashMap.of("group", group, "candidate", key))
                .leftJoin(select(best, HashMap.of("kept", value(true))));
        return by(
                marked,
                HashMap.of(name, when(Columns.bool("kept"), column("own")).otherwise(value(label))),
                members);
    }

    /**
     * The cube, and a cell with these members wherever the series of a dimension has none.
     *
     * @param least the first value: a bound, or an aggregate of the dimension
     * @param span at least the number of steps from the column {@code least} to {@code greatest}
     * @param stepped the value that lies {@code steps} after {@code least}
     */
    static Query fill(
            Query cube,
            String dimension,
            Map<String, Expression<?>> members,
            Expression<?> least,
            Expression<?> greatest,
            Expression<?> span,
            Expression<?> stepped) {
        Column<Object> filled = column(dimension);
        Query valued = cube.restrict(filled.isNotNull().and(filled.isNotAll()));
        Query others = project(valued, List.of(dimension));
        Query domain = Peers.granularities(valued)
                .map(part -> project(part, dimensions(cube).remove(dimension)))
                .reduce(TwoCubes::union);
        Query ends = project(domain, List.of(dimension), least.as("least"), greatest.as("greatest"));
        Query steps = pulled(ends, "span", span)
                .merge(Columns.integer("span").toMany(Columns.integer("steps"), most -> List.rangeClosed(0, most)))
                .aggregate(kept(ends));
        Query series = where(pulled(steps, dimension, stepped), filled.le(column("greatest")));
        return TwoCubes.union(cube, select(others.crossJoin(project(series, List.of("steps"))), members));
    }
}
