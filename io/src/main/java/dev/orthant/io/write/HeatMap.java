package dev.orthant.io.write;

import dev.orthant.io.write.Plot.Point;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A box for each cell, coloured by its value, with the last dimension across and the others down. */
final class HeatMap {
    private static final int MOST_ROWS = 80;
    private static final int MOST_COLUMNS = 60;
    private static final int WIDTH = 760;
    private static final int PITCH = 24;
    private static final int LEGEND_STEPS = 24;

    /** From this strength of colour on, a number in the box is white. */
    private static final double DARK = 0.6;

    private final Plot plot;
    private final int last;
    private final List<List<@Nullable Object>> rows;
    private final List<List<@Nullable Object>> columns;
    private final Svg svg = new Svg();

    HeatMap(Plot plot) {
        this.plot = plot;
        last = plot.axes().size() - 1;
        rows = distinct(this::row, MOST_ROWS, plot.axes().subList(0, last));
        columns = distinct(this::column, MOST_COLUMNS, plot.axes().subList(last, last + 1));
    }

    private List<@Nullable Object> row(Point point) {
        return point.position().subList(0, last);
    }

    private List<@Nullable Object> column(Point point) {
        return point.position().subList(last, last + 1);
    }

    private List<List<@Nullable Object>> distinct(
            Function<Point, List<@Nullable Object>> part, int most, List<Plot.Axis> axes) {
        return plot.points().stream()
                .map(part)
                .distinct()
                .limit(most)
                .sorted(CoordinateOrder.of(axes))
                .toList();
    }

    Figure draw() {
        List<Point> points = plot.points().stream()
                .filter(point -> rows.contains(row(point)) && columns.contains(column(point)))
                .toList();
        List<String> sides = rows.stream().map(Plot::label).toList();
        List<String> heads = columns.stream().map(Plot::label).toList();
        String down = Plot.names(plot.axes().subList(0, last));
        double left = Math.max(Svg.width(sides), Svg.width(down)) + 16;
        double pitch = Math.max(18, Math.min(110, (double) WIDTH / columns.size()));
        boolean slanted = Svg.width(heads) + 6 > pitch;
        double slant = slanted ? 0.72 * Svg.width(heads) : 0;
        double top = 42 + slant;
        String across = plot.axes().get(last).name();
        svg.text(left + pitch * columns.size() / 2, 10, "middle", "muted", Svg.label(across));
        svg.text(left - 8, top - 12, "end", "muted", Svg.label(down));
        for (int index = 0; index < heads.size(); index++) {
            double x = left + (index + 0.5) * pitch;
            svg.turned(x, top - 12, slanted ? -45 : 0, slanted ? "start" : "middle", "", Svg.label(heads.get(index)));
        }
        for (int index = 0; index < sides.size(); index++) {
            svg.text(left - 8, top + (index + 0.5) * PITCH, "end", "", Svg.label(sides.get(index)));
        }
        Shades shades = Shades.of(Plot.range(plot.points()));
        boolean numbered = Svg.width(points.stream().map(Point::rounded).toList()) + 6 < pitch;
        for (Point point : points) {
            double x = left + columns.indexOf(column(point)) * pitch;
            double y = top + rows.indexOf(row(point)) * (double) PITCH;
            String colour = point.value() == null ? Svg.RULE : shades.full(point.number());
            svg.box(x, y, pitch - 1, PITCH - 1, colour, Svg.tip(point));
            if (numbered) {
                boolean dark = point.value() != null && Math.abs(shades.strength(point.number())) > DARK;
                svg.text(x + pitch / 2, y + PITCH / 2.0, "middle", dark ? "light" : "", point.rounded());
            }
        }
        double bottom = top + rows.size() * (double) PITCH;
        double right = Math.max(legend(shades, left, bottom + 18), left + pitch * columns.size() + slant);
        return svg.figure(plot, right + 8, bottom + 32, points.size());
    }

    /** Draws the legend, and returns its right end. */
    private double legend(Shades shades, double left, double y) {
        String least = extreme(shades.least());
        String greatest = extreme(shades.greatest());
        double start = left + Svg.width(plot.member()) + Svg.width(least) + 20;
        svg.text(start - 6, y, "end", "muted", plot.member() + ":  " + least);
        for (int step = 0; step < LEGEND_STEPS; step++) {
            double share = step / (LEGEND_STEPS - 1.0);
            String colour = shades.full(shades.least() * (1 - share) + shades.greatest() * share);
            svg.box(start + 6.0 * step, y - 5, 6.5, 10, colour, "");
        }
        double end = start + 6.0 * LEGEND_STEPS + 6;
        svg.text(end, y, "start", "muted", greatest);
        return end + Svg.width(greatest);
    }

    /** The least or greatest value, printed as it is in its box. */
    private String extreme(double value) {
        return plot.points().stream()
                .filter(point -> point.value() != null && point.number() == value)
                .map(Point::rounded)
                .findFirst()
                .orElseThrow();
    }
}
