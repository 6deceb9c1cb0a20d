package dev.orthant.io.write;

import dev.orthant.io.write.Plot.Point;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Bars from zero, lying down so that their labels can be long, in the order of the listing. */
final class BarChart {
    static final int MOST_BARS = 60;

    private static final int PITCH = 22;
    private static final int LENGTH = 520;
    private static final int TOP = 24;

    private BarChart() {}

    static Figure of(Plot plot) {
        List<Point> points =
                plot.points().subList(0, Math.min(MOST_BARS, plot.points().size()));
        String axis = Plot.names(plot.axes());
        double left = Math.max(Svg.width(points.stream().map(Point::label).toList()), Svg.width(axis)) + 24;
        double bottom = TOP + points.size() * PITCH + 4;
        DoubleSummaryStatistics range = Plot.range(points);
        boolean whole = points.stream().allMatch(point -> point.value() instanceof Long);
        List<Scale.Tick> ticks = Scale.ticks(Math.min(0, range.getMin()), Math.max(0, range.getMax()), whole);
        Scale scale = Scale.over(ticks, left, left + LENGTH);
        Svg svg = new Svg();
        for (Scale.Tick tick : ticks) {
            double x = scale.at(tick.value());
            svg.line(x, TOP - 4, x, bottom, tick.value() == 0 ? Svg.AXIS : Svg.RULE);
            svg.text(x, bottom + 12, "middle", "muted", tick.label());
        }
        svg.text(left - 8, 10, "end", "muted", Svg.label(axis));
        svg.text(left + LENGTH / 2.0, bottom + 32, "middle", "muted", plot.member());
        double y = TOP + PITCH / 2.0;
        for (Point point : points) {
            double start = scale.at(Math.min(0, point.number()));
            double end = scale.at(Math.max(0, point.number()));
            svg.text(left - 8, y, "end", "", Svg.label(point.label()));
            if (point.value() != null) {
                svg.box(start, y - 8, end - start, 16, Svg.COLOURS.get(point.number() < 0 ? 1 : 0), Svg.tip(point));
            }
            svg.text(end + 6, y, "start", "muted", point.rounded());
            y += PITCH;
        }
        double values = Svg.width(points.stream().map(Point::rounded).toList());
        return svg.figure(plot, left + LENGTH + Math.max(50, values + 12), bottom + 44, points.size());
    }
}
