package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Joins.combining;
import static dev.orthant.algebra.Joins.on;
import static dev.orthant.algebra.Joins.pair;
import static dev.orthant.conformance.definitions.CellByCell.column;
import static dev.orthant.conformance.definitions.CellByCell.dimensions;
import static dev.orthant.conformance.definitions.CellByCell.forget;
import static dev.orthant.conformance.definitions.CellByCell.project;
import static dev.orthant.conformance.definitions.CellByCell.pulled;
import static dev.orthant.conformance.definitions.CellByCell.rename;
import static dev.orthant.conformance.definitions.CellByCell.select;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Element;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.JoinClause;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import java.util.function.BinaryOperator;

/** The steps on two cubes. The set operations are one join, with four element combining functions. */
final class TwoCubes {
    private TwoCubes() {}

    static Column<?>[] memberHandles(Query cube) {
        return CellByCell.members(cube)
                .map(name -> Columns.column(name, cube.schema().type(name)))
                .toJavaList()
                .toArray(Column<?>[]::new);
    }

    private static Query elementwise(Query left, Query right, BinaryOperator<Element> function) {
        return left.fullJoin(
                right,
                combining((ours, theirs) -> function.apply(element(ours), element(theirs)), memberHandles(left)));
    }

    private static Element element(java.util.List<Cell> cells) {
        return cells.isEmpty() ? Element.ZERO : cells.get(0).element();
    }

    static Query union(Query left, Query right) {
        return elementwise(left, right, (ours, theirs) -> ours.equals(Element.ZERO) ? theirs : ours);
    }

    static Query intersect(Query left, Query right) {
        return elementwise(left, right, (ours, theirs) -> theirs.equals(Element.ZERO) ? Element.ZERO : ours);
    }

    static Query except(Query left, Query right) {
        return elementwise(left, right, (ours, theirs) -> theirs.equals(ours) ? Element.ZERO : ours);
    }

    static Query exceptPositions(Query left, Query right) {
        return elementwise(left, right, (ours, theirs) -> theirs.equals(Element.ZERO) ? ours : Element.ZERO);
    }

    /** The union of raw facts: the rows of both, numbered afresh. */
    static Query append(Query first, Query second) {
        Query both = union(part(first, 1), part(second, 2));
        Query numbered =
                Peers.place(both, "row", List.of("part", "old"), List.empty()).pull(column("row"));
        return forget(numbered, List.of("part", "old"));
    }

    private static Query part(Query facts, long number) {
        return pulled(rename(facts, "row", "old"), "part", Functions.value(number));
    }

    /** The left cell's value becomes a dimension for the time of the join. */
    static Query associate(Query left, Expression<?> value, Query right, boolean keepUnmatched) {
        Query keyed = pulled(left, "key", value);
        JoinClause on = pair(column("key"), column(dimensions(right).single()));
        return forget(keepUnmatched ? keyed.leftJoin(right, on) : keyed.join(right, on), List.of("key"));
    }

    /** A level with one parent, from a cube of raw facts that lists the hierarchy. */
    static Query level(Query cube, Expression<?> start, Query source, String from, String level) {
        return associate(
                cube,
                start,
                project(
                        source.pull(column(from)),
                        List.of("row"),
                        max(column(level)).as(level)),
                true);
    }

    /** A merge to many parents, from the cube that has a cell for each value and parent. */
    static Query mergeToParents(Query cube, String dimension, Query parents, Member... members) {
        return project(cube.leftJoin(parents, on(column(dimension))), List.of(dimension), members);
    }

    /** {@code value at (dimension = coordinate)}, for a cube that has other dimensions too. */
    static Query at(Query cube, String name, Expression<?> value, String dimension, Expression<?> coordinate) {
        Column<Object> moved = column(dimension);
        Query others = select(cube.restrict(moved.isNotNull().and(moved.isNotAll())), HashMap.of(name, value));
        return forget(
                pulled(cube, "wanted", coordinate).leftJoin(rename(others, dimension, "wanted")), List.of("wanted"));
    }

    /** {@code value at (dimension = all)}. */
    static Query atTotal(Query cube, String name, Expression<?> value, String dimension) {
        return cube.leftJoin(select(cube.restrict(column(dimension).isAll()), HashMap.of(name, value))
                .destroy(column(dimension)));
    }
}
