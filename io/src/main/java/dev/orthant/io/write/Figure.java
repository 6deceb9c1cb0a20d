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
                ? new Figure(
                        "<p class=\"note\">There are no values to draw.</p>\n",
                        plot.points().size())
                : LineChart.of(plot).orElseGet(() -> plot.axes().size() > 1 ? HeatMap.of(plot) : BarChart.of(plot));
        String note = plot.note(figure.drawn);
        return "<figure>\n<figcaption>" + Html.text(plot.title()) + "</figcaption>\n" + figure.svg
                + (note.isEmpty() ? "" : "<p class=\"note\">" + note + "</p>\n") + "</figure>\n";
    }
}
