package dev.orthant.io.write;

/**
 * A drawn plot.
 *
 * @param drawn how many of its points are in the drawing
 */
record Figure(String svg, int drawn) {
    /** Lines over time, a heat map for two dimensions or more, and else bars. */
    static String of(Plot plot) {
        Figure figure = Plot.range(plot.points()).getCount() == 0
                ? new Figure(note("There are no values to draw."), plot.points().size())
                : LineChart.of(plot)
                        .orElseGet(() -> plot.axes().size() > 1 ? new HeatMap(plot).draw() : BarChart.of(plot));
        return "<figure>\n<figcaption>" + Html.text(plot.title()) + "</figcaption>\n" + figure.svg
                + note(plot.note(figure.drawn)) + "</figure>\n";
    }

    private static String note(String text) {
        return text.isEmpty() ? "" : "<p class=\"note\">" + text + "</p>\n";
    }
}
