package dev.orthant.io.write;

import dev.orthant.io.write.Plot.Point;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A plot as bars of block characters, which start at zero and go left for negative values. */
public final class TerminalBars {
    private static final String EIGHTHS = " ▏▎▍▌▋▊▉";
    private static final int SHORTEST = 10;

    private TerminalBars() {}

    public static String text(Plot plot, int width, int maxRows) {
        List<Point> points =
                plot.points().subList(0, Math.min(maxRows, plot.points().size()));
        List<String> labels = points.stream()
                .map(point -> DisplayText.cut(point.label(), Math.max(SHORTEST, width * 2 / 5)))
                .toList();
        List<String> values = points.stream().map(Point::rounded).toList();
        int labelWidth = labels.stream().mapToInt(DisplayText::width).max().orElse(0);
        int valueWidth = values.stream().mapToInt(DisplayText::width).max().orElse(0);
        int barWidth = Math.max(SHORTEST, width - labelWidth - valueWidth - 4);
        DoubleSummaryStatistics range = Plot.range(points);
        Scale scale = new Scale(Math.min(0, range.getMin()), Math.max(0, range.getMax()), 0, barWidth);
        int zero = range.getMin() < 0 ? (int) Math.round(scale.at(0)) : 0;
        StringBuilder text = new StringBuilder(DisplayText.safe(plot.title())).append('\n');
        for (int index = 0; index < points.size(); index++) {
            double value = points.get(index).number();
            double length = Math.abs(scale.at(value) - scale.at(0));
            String left = value < 0 ? "█".repeat(Math.min(zero, (int) Math.max(1, Math.round(length)))) : "";
            String right = value > 0 ? bar(Math.min(length, barWidth - zero)) : "";
            text.append(DisplayText.pad(labels.get(index), labelWidth, false) + "  ");
            text.append(DisplayText.pad(values.get(index), valueWidth, true) + " ");
            text.append(DisplayText.pad(left, zero, true) + "│" + right + "\n");
        }
        String note = points.isEmpty() ? "0 cells" : plot.note(points.size());
        return text.append(note.isEmpty() ? "" : note + "\n").toString();
    }

    /** However small the value, something shows. */
    private static String bar(double length) {
        int eighths = (int) Math.max(1, Math.round(length * 8));
        return ("█".repeat(eighths / 8) + EIGHTHS.charAt(eighths % 8)).stripTrailing();
    }
}
