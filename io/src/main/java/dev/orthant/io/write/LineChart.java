package dev.orthant.io.write;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Types;
import dev.orthant.io.write.Plot.Point;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lines along time, one for each combination of the other dimensions. A null value leaves a gap. */
final class LineChart {
    private static final String CALENDAR = "(?i)(.*[ _])?(year|quarter|month|week|weekday|day|hour)";
    private static final int WIDTH = 660;
    private static final int HEIGHT = 240;
    private static final int TOP = 10;
    private static final int BOTTOM = TOP + HEIGHT;
    private static final int MOST_DOTS = 60;

    private final Plot plot;
    private final int along;
    private final Map<List<@Nullable Object>, List<Point>> series;
    private final Svg svg = new Svg();

    private LineChart(Plot plot, int along) {
        this.plot = plot;
        this.along = along;
        series = new TreeMap<>(CoordinateOrder.of(others(plot.axes())));
        for (Point point : plot.points()) {
            if (point.position().get(along) != null) {
                series.computeIfAbsent(others(point.position()), unused -> new ArrayList<>())
                        .add(point);
            }
        }
        series.values().forEach(points -> points.sort(Comparator.comparingDouble(this::x)));
    }

    /** None unless one dimension is time, and the lines are few enough to tell apart. */
    static Optional<Figure> of(Plot plot) {
        // Of year and month, the month runs along the axis, and each year has a line.
        return IntStream.range(0, plot.axes().size())
                .filter(axis -> !plot.axes().get(axis).declared() && isTime(plot, axis))
                .boxed()
                .max(Comparator.naturalOrder())
                .map(along -> new LineChart(plot, along))
                .filter(chart -> chart.series.size() <= Svg.COLOURS.size()
                        && chart.series.values().stream().anyMatch(points -> points.size() > 1))
                .flatMap(LineChart::draw);
    }

    /** Numbers count as time if they are named so, or are too many for bars. */
    private static boolean isTime(Plot plot, int index) {
        Plot.Axis axis = plot.axes().get(index);
        return Types.isTemporal(axis.type())
                || (axis.type().equals(Type.INTEGER) && axis.name().matches(CALENDAR))
                || (axis.type().isNumber()
                        && plot.axes().size() == 1
                        && plot.points().size() > BarChart.MOST_BARS);
    }

    private <T extends @Nullable Object> List<T> others(List<T> all) {
        List<T> others = new ArrayList<>(all);
        others.remove(along);
        return others;
    }

    private double x(Point point) {
        Object value = point.position().get(along);
        if (value instanceof LocalDate date) {
            return (double) date.toEpochDay();
        }
        return value instanceof LocalDateTime time
                ? TimeTicks.days(time)
                : value instanceof Number number ? number.doubleValue() : 0;
    }

    private Optional<Figure> draw() {
        List<Point> points = series.values().stream().flatMap(List::stream).toList();
        DoubleSummaryStatistics range = Plot.range(points);
        if (range.getCount() == 0) {
            return Optional.empty();
        }
        // Zero is shown unless that would flatten the lines.
        double least = range.getMin() > 0 && range.getMin() < 0.7 * range.getMax() ? 0 : range.getMin();
        boolean whole = points.stream().allMatch(point -> point.value() instanceof Long);
        List<Scale.Tick> ticks = Scale.ticks(least, range.getMax(), whole);
        Scale vertical = Scale.over(ticks, BOTTOM, TOP);
        double left = Svg.width(ticks.stream().map(Scale.Tick::label).toList()) + 36;
        for (Scale.Tick tick : ticks) {
            double y = vertical.at(tick.value());
            svg.line(left, y, left + WIDTH, y, tick.value() == 0 ? Svg.AXIS : Svg.RULE);
            svg.text(left - 8, y, "end", "muted", tick.label());
        }
        svg.turned(8, TOP + HEIGHT / 2.0, -90, "middle", "muted", Svg.label(plot.member()));
        Scale horizontal = horizontal(points, left);
        int index = 0;
        for (List<Point> line : series.values()) {
            line(line, horizontal, vertical, Svg.COLOURS.get(index++));
        }
        double right = left + WIDTH + 24;
        return Optional.of(svg.figure(plot, right + legend(right) + 24, BOTTOM + 46, points.size()));
    }

    private Scale horizontal(List<Point> points, double left) {
        Plot.Axis axis = plot.axes().get(along);
        DoubleSummaryStatistics range = points.stream().mapToDouble(this::x).summaryStatistics();
        Scale scale = new Scale(range.getMin(), range.getMax(), left + 16, left + WIDTH - 16);
        List<Scale.Tick> ticks = Types.isTemporal(axis.type())
                ? TimeTicks.between(range.getMin(), range.getMax(), axis.type().equals(Type.DATE))
                : Scale.ticks(range.getMin(), range.getMax(), axis.type().equals(Type.INTEGER));
        for (Scale.Tick tick : ticks) {
            if (tick.value() >= range.getMin() && tick.value() <= range.getMax()) {
                double x = scale.at(tick.value());
                svg.line(x, BOTTOM, x, BOTTOM + 5, Svg.AXIS);
                svg.text(x, BOTTOM + 15, "middle", "muted", tick.label());
            }
        }
        svg.text(left + WIDTH / 2.0, BOTTOM + 35, "middle", "muted", axis.name());
        return scale;
    }

    private void line(List<Point> points, Scale horizontal, Scale vertical, String colour) {
        StringBuilder steps = new StringBuilder();
        for (int index = 0; index < points.size(); index++) {
            Point point = points.get(index);
            if (point.value() != null) {
                double x = horizontal.at(x(point));
                double y = vertical.at(point.number());
                boolean starts = index == 0 || points.get(index - 1).value() == null;
                boolean ends =
                        index + 1 == points.size() || points.get(index + 1).value() == null;
                steps.append((starts ? "M" : "L") + Svg.number(x) + " " + Svg.number(y));
                if (points.size() <= MOST_DOTS || (starts && ends)) {
                    svg.dot(x, y, colour, Svg.tip(point));
                }
            }
        }
        svg.path(steps.toString(), colour, points.size() > WIDTH / 2 ? 1 : 2);
    }

    /** Draws the legend, and returns its width. */
    private double legend(double left) {
        if (plot.axes().size() == 1) {
            return 0;
        }
        List<String> labels = series.keySet().stream().map(Plot::label).toList();
        String heading = Plot.names(others(plot.axes()));
        svg.text(left, TOP + 4, "start", "muted", Svg.label(heading));
        for (int index = 0; index < labels.size(); index++) {
            double y = TOP + 24 + 20.0 * index;
            svg.box(left, y - 2, 14, 4, Svg.COLOURS.get(index), "");
            svg.text(left + 20, y, "start", "", Svg.label(labels.get(index)));
        }
        return Math.max(Svg.width(heading), Svg.width(labels) + 20);
    }
}
