package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Joins.on;
import static dev.orthant.algebra.Joins.pair;
import static dev.orthant.conformance.definitions.CellByCell.column;
import static dev.orthant.conformance.definitions.CellByCell.derive;
import static dev.orthant.conformance.definitions.CellByCell.forget;
import static dev.orthant.conformance.definitions.CellByCell.project;
import static dev.orthant.conformance.definitions.CellByCell.pulled;
import static dev.orthant.conformance.definitions.CellByCell.rename;
import static dev.orthant.conformance.definitions.CellByCell.select;
import static dev.orthant.conformance.definitions.CellByCell.where;
import static dev.orthant.conformance.definitions.CellByCell.without;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Type;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;

/** The steps that search a cube by something other than equality, and {@code unpivot}. */
final class Searches {
    private Searches() {}

    /** The union of one cube for each member: the cells that have a value there, at that member's name. */
    static Query unpivot(Query cube, List<String> turned, String dimension, String member, Type type) {
        return turned.map(name -> {
                    Query values = derive(
                            where(cube, column(name).isNotNull()),
                            member,
                            column(name).cast(type));
                    return pulled(without(values, turned.toJavaArray(String[]::new)), dimension, Functions.value(name));
                })
                .reduce(TwoCubes::union);
    }

    /**
     * Each cell is joined with the right positions that satisfy the inequality. Those are merged to the nearest, whose
     * element is then joined in.
     *
     * @param key the dimension that both cubes have
     * @param searched the right cube's other dimension
     */
    static Query nearest(
            Query left,
            Query right,
            String key,
            String searched,
            Expression<Boolean> inequality,
            boolean looksDown,
            boolean keepUnmatched) {
        Query positions = select(right.restrict(column(searched).isNotAll()), HashMap.empty());
        Query satisfying = where(left.join(positions, on(column(key))), inequality);
        Query nearest = project(
                        satisfying,
                        List.of(searched),
                        (looksDown ? max(column(searched)) : min(column(searched))).as("nearest"))
                .pull(column("nearest"));
        Query found = nearest.join(right, on(column(key)), pair(column("nearest"), column(searched)));
        Query partners = forget(found.restrict(column("nearest").isNotAll()), List.of("nearest"));
        return keepUnmatched ? left.leftJoin(partners) : left.join(partners);
    }

    /**
     * The cube that has a cell for each value of a dimension and each of its ancestors, for a key with many parents. It
     * starts with each value as its own ancestor, and takes in their parents until no path can be longer.
     *
     * @param links a cube without members, whose dimensions are {@code child} and {@code parent}
     */
    static Query ancestors(Query cube, String dimension, Query links, int longestPath) {
        Query values = project(cube, CellByCell.dimensions(cube).remove(dimension));
        Query pairs = pulled(values, "parent", column(dimension));
        for (int length = 0; length < longestPath; length++) {
            pairs = TwoCubes.union(
                    pairs, project(rename(pairs, "parent", "child").join(links), List.of("child")));
        }
        return pairs;
    }
}
