package dev.orthant.conformance.shrinking;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.reference.Reference;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The cells of a source as plain lists, to edit and to print.
 *
 * @param dimensions how many of the first columns are dimensions; none for raw facts, whose row numbers are left out
 */
record InlineCube(
        String name, List<String> names, List<Type> types, Option<Integer> dimensions, List<List<Object>> rows) {
    static InlineCube of(Pipeline source) {
        return of(QueryGraph.name(source), source);
    }

    /** What the reference gives for a pipeline. */
    static InlineCube of(String name, Pipeline pipeline) {
        Schema schema = Internals.API.query(pipeline).schema();
        boolean raw = pipeline.bound().isRawFacts();
        int skipped = raw ? 1 : 0;
        return new InlineCube(
                name,
                List.ofAll(schema.columns()).drop(skipped),
                List.ofAll(schema.types()).drop(skipped),
                Option.when(!raw, schema.dimensions().size()),
                Reference.of(Internals.API.query(pipeline)).cube().get().cells().map(cell -> cell.drop(skipped)));
    }

    InlineCube withRows(List<List<Object>> others) {
        return new InlineCube(name, names, types, dimensions, others);
    }

    InlineCube withoutRows(int from, int count) {
        return withRows(rows.take(from).appendAll(rows.drop(from + count)));
    }

    InlineCube with(int row, int column, Object value) {
        return withRows(rows.update(row, rows.get(row).update(column, value)));
    }

    /** Where cells differed only in that dimension, the first of them stays. */
    InlineCube withoutColumn(String column) {
        int index = names.indexOf(column);
        Option<Integer> fewer = dimensions.map(count -> index < count ? count - 1 : count);
        List<List<Object>> shorter = rows.map(row -> row.removeAt(index));
        return new InlineCube(
                name,
                names.removeAt(index),
                types.removeAt(index),
                fewer,
                fewer.map(count -> shorter.distinctBy(row -> row.take(count))).getOrElse(shorter));
    }

    /** A pipeline that reads these cells. */
    Pipeline read() {
        List<Column<?>> columns = names.zipWith(types, Columns::column);
        CubeBuilder builder = Cube.builder();
        dimensions.forEach(count -> builder.dimensions(columns.take(count).toJavaArray(Column<?>[]::new)));
        builder.members(columns.drop(dimensions.getOrElse(0)).toJavaArray(Column<?>[]::new));
        rows.forEach(row -> builder.add(row.toJavaArray()));
        return Internals.API.pipeline(builder.build().query(name));
    }
}
