package dev.orthant.io;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Listing;
import dev.orthant.algebra.file.AtomicReplacement;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.write.CrossTab;
import dev.orthant.io.write.CsvWriter;
import dev.orthant.io.write.DisplayText;
import dev.orthant.io.write.Grid;
import dev.orthant.io.write.Html;
import dev.orthant.io.write.JsonWriter;
import dev.orthant.io.write.MarkdownWriter;
import dev.orthant.io.write.Plot;
import dev.orthant.io.write.TableWriter;
import dev.orthant.io.write.TerminalBars;
import dev.orthant.io.write.XlsxWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A result and how to show it. Each setter returns a copy.
 *
 * <pre>{@code
 * System.out.print(View.of(sales).pivot("year", "color"));
 * View.of(sales).chart().title("Sales").save(Path.of("sales.html"));
 * }</pre>
 */
public final class View {
    private static final int USUAL_ROWS = 40;
    private static final int USUAL_WIDTH = 80;
    private static final int WIDEST = 1000;

    private enum Flag {
        CHART,
        KEEP_FORMULAS,
        FOR_TERMINAL
    }

    private final Listing listing;
    private final List<String> across;
    private final String title;
    private final int maxRows;
    private final int width;
    private final Set<Flag> flags;

    private View(Listing listing, List<String> across, String title, int maxRows, int width, Set<Flag> flags) {
        this.listing = listing;
        this.across = across;
        this.title = title;
        this.maxRows = maxRows;
        this.width = width;
        this.flags = flags;
    }

    public static View of(Listing listing) {
        return new View(listing, List.of(), "", USUAL_ROWS, USUAL_WIDTH, EnumSet.noneOf(Flag.class));
    }

    /** The cells in coordinate order. */
    public static View of(Cube cube) {
        return of(cube.cells());
    }

    /** A cross tab, with these dimensions across the top and the others down the side. */
    public View pivot(List<String> dimensions) {
        return new View(listing, CrossTab.resolve(listing.schema(), dimensions), title, maxRows, width, flags);
    }

    public View pivot(String... dimensions) {
        return pivot(List.of(dimensions));
    }

    /** Draws each member that is a number: as SVG in HTML, as bars in a table or Markdown. Other formats hold data. */
    public View chart() {
        Plot.check(listing.schema());
        return with(Flag.CHART);
    }

    /** A heading, for the formats that people read. */
    public View title(String heading) {
        return new View(listing, across, heading, maxRows, width, flags);
    }

    /** How many rows {@link Format#TABLE} shows, in place of 40. Other formats hold every row. */
    public View maxRows(int rows) {
        if (rows < 1) {
            throw ErrorCode.INVALID_ARGUMENT.error("A table shows at least 1 row, not " + rows + ".");
        }
        return new View(listing, across, title, rows, width, flags);
    }

    /** The width of the terminal in characters, to which bars are scaled. */
    public View width(int columns) {
        return new View(listing, across, title, maxRows, columns > 0 ? Math.min(WIDEST, columns) : USUAL_WIDTH, flags);
    }

    /** In CSV and TSV, leaves a text such as {@code =A1} as it is, where it would get an apostrophe in front. */
    public View keepFormulas() {
        return with(Flag.KEEP_FORMULAS);
    }

    /** Spells out control characters in CSV and TSV, as the other formats always do. */
    public View forTerminal() {
        return with(Flag.FOR_TERMINAL);
    }

    private View with(Flag flag) {
        Set<Flag> more = EnumSet.of(flag);
        more.addAll(flags);
        return new View(listing, across, title, maxRows, width, more);
    }

    /** Writes any format but xlsx. Lines end in a line feed. */
    public void write(Format format, Appendable out) throws IOException {
        switch (format) {
            case TABLE -> out.append(table());
            case CSV -> delimited(',', out);
            case TSV -> delimited('\t', out);
            case JSON -> json(out);
            case MARKDOWN -> markdown(out);
            case HTML -> page(List.of(this), out);
            case XLSX ->
                throw ErrorCode.INVALID_OUTPUT.error(
                        "A workbook is not text.", "Save it to a file that ends in .xlsx.");
        }
    }

    /** Writes any format, text as UTF-8, and leaves the stream open. */
    public void writeBytes(Format format, OutputStream out) throws IOException {
        if (format == Format.XLSX) {
            XlsxWriter.write(grid(false), out);
        } else {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8.newEncoder()));
            write(format, writer);
            writer.flush();
        }
    }

    public String text(Format format) {
        StringBuilder text = new StringBuilder();
        try {
            write(format, text);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** Writes the format of the file's extension. The file is replaced in one step, or else not touched. */
    public void save(Path file) {
        Format format = Format.of(file);
        AtomicReplacement.replace(file, out -> writeBytes(format, out));
    }

    /** Writes several results as one HTML page. */
    public static void page(List<View> views, Appendable out) throws IOException {
        Optional<View> titled =
                views.stream().filter(view -> !view.title.isEmpty()).findFirst();
        Html.open(titled.map(view -> view.title).orElse("Orthant"), out);
        for (View view : views) {
            Html.section(view.title, view.plots(), view.grid(true), out);
        }
        Html.close(out);
    }

    private Grid grid(boolean captioned) {
        return across.isEmpty() ? Grid.of(listing) : new CrossTab(listing, across).grid(captioned);
    }

    private List<Plot> plots() {
        return flags.contains(Flag.CHART) ? Plot.of(listing) : List.of();
    }

    /** Bars show their values, so only a cross tab is printed beside them. */
    private String table() {
        List<String> parts = new ArrayList<>();
        if (!flags.contains(Flag.CHART) || !across.isEmpty()) {
            parts.add(TableWriter.text(grid(true), maxRows));
        }
        plots().forEach(plot -> parts.add(TerminalBars.text(plot, width, maxRows)));
        return (title.isEmpty() ? "" : DisplayText.safe(title) + "\n") + String.join("\n", parts);
    }

    private void delimited(char delimiter, Appendable out) throws IOException {
        new CsvWriter(delimiter, flags.contains(Flag.KEEP_FORMULAS), flags.contains(Flag.FOR_TERMINAL))
                .write(grid(false), out);
    }

    private void json(Appendable out) throws IOException {
        if (across.isEmpty()) {
            JsonWriter.write(listing, out);
        } else {
            JsonWriter.write(new CrossTab(listing, across), out);
        }
    }

    private void markdown(Appendable out) throws IOException {
        out.append(title.isEmpty() ? "" : MarkdownWriter.title(title));
        for (Plot plot : plots()) {
            // Indented, not fenced, so that no text can end the block.
            out.append(TerminalBars.text(plot, width, maxRows).indent(4)).append('\n');
        }
        MarkdownWriter.write(grid(true), out);
    }

    /** The {@link Format#TABLE}. */
    @Override
    public String toString() {
        return table();
    }
}
