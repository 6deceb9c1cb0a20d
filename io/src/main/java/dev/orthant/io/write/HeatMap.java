package dev.orthant.io.write;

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

    private HeatMap(Plot plot) {
        this.plot = plot;
        last = plot.axes().size() - 1;
        rows = distinct(this::row, MOST_ROWS);
        columns = distinct(this::column, MOST_COLUMNS);
    }

    static Figure of(Plot plot) {
        return new HeatMap(plot).draw();
    }

    private List<@Nullable Object> row(Plot.Point point) {
        return point.position().subList(0, last);
    }

    private List<@Nullable Object> column(Plot.Point point) {
        return point.position().subList(last, last + 1);
    }

    private List<List<@Nullable Object>> distinct(Function<Plot.Point, List<@Nullable Object>> part, int most) {
        return plot.points().stream()
                .map(part)
                .distinct()
                .limit(most)
                .sorted(CrossTab::compare)
                .toList();
    }

    private Figure draw() {
        List<Plot.Point> points = plot.points().stream()
                .filter(point -> rows.contains(row(point)) && columns.contains(column(point)))
                .toList();
        List<String> sides = rows.stream().map(Plot::label).toList();
        List<String> heads = columns.stream().map(Plot::label).toList();
        String down = Plot.names(plot.axes().subList(0, last));
        double left = Math.max(Svg.width(sides), Svg.width(List.of(down))) + 16;
        double pitch = Math.max(18, Math.min(110, (double) WIDTH / columns.size()));
        boolean slanted = Svg.width(heads) + 6 > pitch;
        double slant = slanted ? 0.72 * Svg.width(heads) : 0;
        double top = 42 + slant;
        svg.text(
                left + pitch * columns.size() / 2,
                10,
                "middle",
                "muted",
                Svg.label(plot.axes().get(last).name()));
        svg.text(left - 8, top - 12, "end", "muted", Svg.label(down));
        for (int index = 0; index < heads.size(); index++) {
            double x = left + (index + 0.5) * pitch;
            svg.turned(x, top - 12, slanted ? -45 : 0, slanted ? "start" : "middle", "", Svg.label(heads.get(index)));
        }
        for (int index = 0; index < sides.size(); index++) {
            svg.text(left - 8, top + (index + 0.5) * PITCH, "end", "", Svg.label(sides.get(index)));
        }
        Shades shades = Shades.of(Plot.range(plot.points()));
        boolean numbered = Svg.width(points.stream()
                                .map(point -> DisplayText.rounded(point.value()))
                                .toList())
                        + 6
                < pitch;
        for (Plot.Point point : points) {
            double x = left + columns.indexOf(column(point)) * pitch;
            double y = top + rows.indexOf(row(point)) * (double) PITCH;
            svg.box(
                    x,
                    y,
                    pitch - 1,
                    PITCH - 1,
                    point.value() == null ? Svg.RULE : shades.full(point.number()),
                    Svg.tip(point));
            if (numbered) {
                boolean dark = point.value() != null && Math.abs(shades.strength(point.number())) > DARK;
                svg.text(
                        x + pitch / 2,
                        y + PITCH / 2.0,
                        "middle",
                        dark ? "light" : "",
                        DisplayText.rounded(point.value()));
            }
        }
        double bottom = top + rows.size() * (double) PITCH;
        double right = Math.max(legend(shades, left, bottom + 18), left + pitch * columns.size() + slant);
        return svg.figure(plot, right + 8, bottom + 32, points.size());
    }

    /** Gives its right end. */
    private double legend(Shades shades, double left, double y) {
        String least = plot.member() + ":  " + extreme(shades.least());
        String greatest = extreme(shades.greatest());
        double start = left + Svg.width(List.of(plot.member())) + Svg.width(List.of(extreme(shades.least()))) + 20;
        svg.text(start - 6, y, "end", "muted", least);
        for (int step = 0; step < LEGEND_STEPS; step++) {
            double share = step / (LEGEND_STEPS - 1.0);
            svg.box(
                    start + 6.0 * step,
                    y - 5,
                    6.5,
                    10,
                    shades.full(shades.least() * (1 - share) + shades.greatest() * share),
                    "");
        }
        double end = start + 6.0 * LEGEND_STEPS + 6;
        svg.text(end, y, "start", "muted", greatest);
        return end + Svg.width(List.of(greatest));
    }

    /** As its cell spells it. */
    private String extreme(double value) {
        return plot.points().stream()
                .filter(point -> point.value() != null && point.number() == value)
                .map(point -> DisplayText.rounded(point.value()))
                .findFirst()
                .orElseThrow();
    }
}
