package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.max;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Mapping;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.UnaryOperator;

/** The steps that look at one cell at a time. A merge that maps no dimension applies a function to each element. */
final class CellByCell {
    private CellByCell() {}

    static Column<Object> column(String name) {
        return Columns.column(name);
    }

    static List<String> dimensions(Query cube) {
        return List.ofAll(cube.schema().dimensions());
    }

    static List<String> members(Query cube) {
        return List.ofAll(cube.schema().members());
    }

    /** The members of a merge in which each cell lands alone, so that its greatest value is its own. */
    static Member[] kept(Query cube) {
        return members(cube).<Member>map(name -> max(column(name)).as(name)).toJavaArray(Member[]::new);
    }

    static Query select(Query cube, Map<String, Expression<?>> members) {
        return cube.merge()
                .aggregate(members.toList()
                        .<Member>map(member -> max(member._2()).as(member._1()))
                        .toJavaArray(Member[]::new));
    }

    static Query derive(Query cube, String name, Expression<?> value) {
        return select(
                cube,
                members(cube)
                        .<String, Expression<?>>toLinkedMap(member -> member, CellByCell::column)
                        .put(name, value));
    }

    static Query without(Query cube, String... members) {
        return select(
                cube, members(cube).removeAll(List.of(members)).toLinkedMap(member -> member, CellByCell::column));
    }

    /** Any expression becomes a dimension by way of a member. */
    static Query pulled(Query cube, String name, Expression<?> value) {
        return derive(cube, name, value).pull(column(name));
    }

    /** The paper's projection: a dimension goes by a merge to one value and a destroy. */
    static Query project(Query cube, List<String> dimensions, Member... members) {
        Query merged = cube.merge(dimensions.map(name -> column(name).toAll()).toJavaArray(Mapping[]::new))
                .aggregate(members);
        return dimensions.foldLeft(merged, (rest, name) -> rest.destroy(column(name)));
    }

    /** The cube without dimensions that tell no two of its cells apart. */
    static Query forget(Query cube, List<String> dimensions) {
        return project(cube, dimensions, kept(cube));
    }

    static Query where(Query cube, Expression<Boolean> condition) {
        Column<Boolean> passes = Columns.bool("passes");
        return pulled(cube, passes.name(), condition).restrict(passes).destroy(passes);
    }

    static Query rename(Query cube, String old, String name) {
        return dimensions(cube).contains(old)
                ? cube.merge(column(old).to(column(old)).as(name)).aggregate(kept(cube))
                : without(derive(cube, name, column(old)), old);
    }

    /** {@code dimensions (...)}. Its check, like any, is a combining function that may refuse. */
    static Query declare(Query facts, List<String> dimensions) {
        Query cube = dimensions.foldLeft(facts, (rest, name) -> rest.pull(column(name)));
        return cube.merge(column("row").toAll())
                .combine(cells -> List.ofAll(cells).single().element(), TwoCubes.memberHandles(cube))
                .destroy(column("row"));
    }

    /** What a join or a union does first to a dimension whose partner has a wider type. */
    static Query widen(Query cube, String name, Type type) {
        Column<Object> dimension = column(name);
        UnaryOperator<Query> cast =
                part -> part.merge(dimension.to(dimension.cast(type))).aggregate(kept(cube));
        return TwoCubes.union(
                cast.apply(cube.restrict(dimension.isNotAll())),
                cast.apply(cube.restrict(dimension.isAll()))
                        .merge(dimension.toAll())
                        .aggregate(kept(cube)));
    }
}
