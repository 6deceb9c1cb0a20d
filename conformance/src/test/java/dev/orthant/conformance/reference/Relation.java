package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.ElementFunction;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.SortedMap;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A cube as the paper has it: a map from positions to elements. A cell is a position followed by its element. */
public record Relation(Heading heading, SortedMap<List<Object>, List<Object>> elements) {
    static final Comparator<List<Object>> COORDINATE_ORDER = (first, second) -> first.isEmpty()
            ? 0
            : Values.compare(first.head(), second.head()) != 0
                    ? Values.compare(first.head(), second.head())
                    : Relation.COORDINATE_ORDER.compare(first.tail(), second.tail());

    static Relation of(Heading heading, List<List<Object>> cells) {
        int dimensions = heading.dimensions().size();
        Relation relation = new Relation(
                heading,
                cells.toSortedMap(COORDINATE_ORDER, cell -> cell.take(dimensions), cell -> cell.drop(dimensions)));
        if (relation.elements.size() < cells.size()) {
            throw new DataException("Two rows have one position.");
        }
        return relation;
    }

    /** In coordinate order, as that is declared. */
    public List<List<Object>> listed() {
        return cells().sorted(declaredOrder());
    }

    Comparator<List<Object>> declaredOrder() {
        return heading.dimensions()
                .zipWithIndex((dimension, index) -> Comparator.comparing(
                        (List<Object> cell) -> cell.get(index), Orders.of(Orders.of(dimension), dimension.type())))
                .fold(Comparator.comparingInt(List::size), Comparator::thenComparing);
    }

    /** In the usual order of their coordinates. */
    public List<List<Object>> cells() {
        return elements.toList().map(cell -> cell._1().appendAll(cell._2()));
    }

    /** The value of one column in each cell. */
    public List<Object> column(String name) {
        int index = heading.names().indexOf(name);
        return cells().map(cell -> cell.get(index));
    }

    List<Object> position(List<Object> cell) {
        return cell.take(heading.dimensions().size());
    }

    List<Object> element(List<Object> cell) {
        return cell.drop(heading.dimensions().size());
    }

    List<Object> granularity(List<Object> cell) {
        return position(cell).map(coordinate -> coordinate == All.ALL);
    }

    int index(UnresolvedExpression.Name name) {
        return heading.names().indexOf(Names.match(name.text(), heading.names()).orElseThrow());
    }

    /** Some of its cells, as a Java combining function gets them. */
    ElementFunction.Group group(List<List<Object>> cells) {
        Map<String, Vector> columns = heading.columns()
                .zipWithIndex()
                .toLinkedMap(column -> column._1().name(), column -> {
                    VectorBuilder values = new VectorBuilder(column._1().type());
                    cells.forEach(cell -> values.add(cell.get(column._2())));
                    return values.build();
                });
        return new ElementFunction.Group(
                heading.schema(),
                Table.of(cells.size(), columns.toJavaMap()),
                IntStream.range(0, cells.size()).toArray());
    }
}
