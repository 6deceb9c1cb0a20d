package dev.orthant.io.write;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Listing;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a chart draws: one member, over the finest granularity alone, since a total beside its parts would dwarf them.
 *
 * @param axes the dimensions along which the points differ
 * @param omitted how many totals are left out
 */
public record Plot(String title, String member, List<Axis> axes, List<Point> points, int omitted) {
    /** @param declared whether its order is a declared one, which no scale of numbers or times could show */
    record Axis(String name, Type type, Comparator<@Nullable Object> order, boolean declared) {}

    record Point(List<@Nullable Object> position, @Nullable Number value) {
        String label() {
            return Plot.label(position);
        }

        /** The value as a chart prints it. */
        String rounded() {
            return DisplayText.rounded(value);
        }

        double number() {
            return value == null ? 0 : value.doubleValue();
        }
    }

    public static void check(Schema schema) {
        if (schema.members().stream().noneMatch(member -> schema.type(member).isNumber())) {
            throw ErrorCode.INVALID_OUTPUT.error(
                    "`chart` needs a member that is a number, and this result has none.",
                    "Add one, as in by key { n = count() }.");
        }
    }

    /** A plot for each member that is a number. */
    public static List<Plot> of(Listing listing) {
        Schema schema = listing.schema();
        List<Cell> all = Grid.lazy(listing.size(), listing::get);
        List<Boolean> finest = all.stream()
                .min(Comparator.comparingInt(cell -> Grid.totals(cell.position())))
                .map(Plot::granularity)
                .orElse(List.of());
        List<Cell> cells =
                all.stream().filter(cell -> granularity(cell).equals(finest)).toList();
        List<Integer> present = IntStream.range(0, finest.size())
                .filter(index -> !finest.get(index))
                .boxed()
                .toList();
        List<Integer> varying =
                present.stream().filter(index -> varies(cells, index)).toList();
        List<Integer> drawn = varying.isEmpty() ? present : varying;
        List<String> columns = schema.columns();
        List<Axis> axes = drawn.stream()
                .map(columns::get)
                .map(name -> new Axis(
                        name,
                        schema.type(name),
                        CoordinateOrder.of(listing, name),
                        Internals.API.order(listing, name).isDefined()))
                .toList();
        String scope = (axes.isEmpty() ? "" : " by " + names(axes))
                + present.stream()
                        .filter(index -> !drawn.contains(index))
                        .map(index -> ", " + columns.get(index) + " = "
                                + DisplayText.of(cells.get(0).values().get(index)))
                        .collect(Collectors.joining());
        List<Plot> plots = new ArrayList<>();
        for (int column = schema.dimensions().size(); column < columns.size(); column++) {
            if (schema.types().get(column).isNumber()) {
                String member = columns.get(column);
                plots.add(new Plot(
                        member + scope, member, axes, points(cells, drawn, column), all.size() - cells.size()));
            }
        }
        return plots;
    }

    private static List<Boolean> granularity(Cell cell) {
        return cell.position().stream().map(value -> value == All.ALL).toList();
    }

    private static boolean varies(List<Cell> cells, int index) {
        Object first = cells.get(0).values().get(index);
        return cells.stream().anyMatch(cell -> !Objects.equals(cell.values().get(index), first));
    }

    private static List<Point> points(List<Cell> cells, List<Integer> dimensions, int member) {
        return cells.stream()
                .map(Cell::values)
                .map(values -> new Point(dimensions.stream().map(values::get).toList(), (Number) values.get(member)))
                .toList();
    }

    static String label(List<@Nullable Object> coordinates) {
        return coordinates.stream().map(DisplayText::of).collect(Collectors.joining(" / "));
    }

    static String names(List<Axis> axes) {
        return axes.stream().map(Axis::name).collect(Collectors.joining(" / "));
    }

    /** Of the values that are not null. */
    static DoubleSummaryStatistics range(List<Point> points) {
        return points.stream()
                .filter(point -> point.value() != null)
                .mapToDouble(Point::number)
                .summaryStatistics();
    }

    /** What is left out, given how many of the points are drawn; or empty. */
    String note(int drawn) {
        String cut = drawn == points.size()
                ? ""
                : Spelling.count(points.size() - drawn, "cell") + " of " + Spelling.count(points.size())
                        + " not drawn. ";
        return (cut + (omitted == 0 ? "" : Spelling.count(omitted, "total") + " not drawn.")).strip();
    }
}
