package dev.orthant.conformance.generator;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.model.Type.Kind;
import io.vavr.collection.Array;
import io.vavr.collection.List;

/** Cubes for queries to start from. */
final class Sources {
    private Sources() {}

    static Query any(Dice dice) {
        int rows = rows(dice);
        boolean raw = dice.percent(30);
        List<Field> dimensions = dice.percent(3)
                ? List.empty()
                : dice.several(dice.percent(20) ? 1 : 2, 3, () -> field(dice, !raw, rows));
        List<Field> members = dice.percent(7) ? List.empty() : dice.several(1, 3, () -> field(dice, false, rows));
        return of(dice, dimensions.appendAll(members), raw, rows);
    }

    static int rows(Dice dice) {
        int most = dice.options.rows();
        return dice.percent(3) ? dice.between(0, 1) : dice.between(most / 4, most);
    }

    static Field field(Dice dice, boolean dimension, int rows) {
        return field(dice, dice.pick(Samples.KINDS), dimension, rows);
    }

    /** In a large cube, a column has few values, or many that are dense or sparse. */
    static Field field(Dice dice, Kind kind, boolean dimension, int rows) {
        Type type = Samples.type(dice, kind);
        int variety = rows < 100 ? dice.between(3, 9) : dice.pick(6, 40, 300, rows);
        boolean sparse = rows >= 100 && kind == Kind.INTEGER && dice.percent(30);
        // With these, a sum of all cells is near the end of the integers, and a running one may pass it.
        long step = !sparse ? 1 : dice.extreme ? Long.MAX_VALUE / variety / dice.pick(1, 60, rows / 3) : 1_000_003;
        Array<Object> values = Array.fill(
                variety,
                () -> sparse
                        ? Long.valueOf(dice.between(-variety, variety) * step)
                        : Samples.value(dice, type, variety));
        values = dice.percent(40) ? values.appendAll(Array.fill(1 + variety / 10, () -> null)) : values;
        values = dimension && dice.percent(5) ? values.append(All.ALL) : values;
        return new Field(dice.name(kind.toString().substring(0, 3)), type, dimension, values);
    }

    /** A cube with these columns and some of their values, or raw facts. Its dimensions come first. */
    static Query of(Dice dice, List<Field> given, boolean raw, int rows) {
        List<Field> dimensions = given.filter(field -> field.dimension() && !raw);
        List<Field> fields = dimensions.appendAll(given.filter(field -> !field.dimension() || raw));
        List<List<Object>> cells = List.fill(
                rows,
                () -> fields.map(field -> {
                    Object value = field.values().isEmpty() ? field.sample(dice) : dice.pick(field.values());
                    return value == All.ALL && (raw || !field.dimension()) ? null : value;
                }));
        boolean declaredLater =
                !raw && !cells.exists(cell -> cell.contains(All.ALL)) && !dimensions.isEmpty() && dice.percent(25);
        CubeBuilder builder = raw || declaredLater
                ? Cube.builder().members(handles(fields))
                : Cube.builder().dimensions(handles(dimensions)).members(handles(fields.drop(dimensions.size())));
        (raw ? cells : cells.distinctBy(cell -> cell.take(dimensions.size())))
                .forEach(cell -> builder.add(cell.toJavaArray()));
        Query source = builder.build().query(dice.name("t"));
        return declaredLater ? source.dimensions(handles(dimensions)) : source;
    }

    static Column<?>[] handles(List<Field> fields) {
        return fields.map(field -> Columns.column(field.name(), field.type()))
                .toJavaList()
                .toArray(Column<?>[]::new);
    }
}
