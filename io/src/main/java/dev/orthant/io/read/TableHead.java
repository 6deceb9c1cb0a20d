package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.ErrorCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** The start of a table, as the first rows of a file or a sheet show it. */
final class TableHead {
    final TableSite site;

    /** The first rows that are not empty, of which there is at least one. */
    final List<TextRow> rows;

    final int comments;
    final boolean headed;
    final HeaderRows header;

    private final HeaderNames names;

    TableHead(List<TextRow> rows, TableSite site) {
        this.site = site;
        this.rows = rows;
        LoadOptions options = site.request().options();
        headed = !options.is(LoadOption.HEADER, false);
        boolean declared = rows.get(0).names(site.request().declaredNames());
        comments = site.isFixed() || declared || options.has(LoadOption.COMMENT) ? 0 : Preamble.comments(rows, headed);
        header = headed ? findHeader() : HeaderRows.single(comments);
        names = new HeaderNames(rows, header, site.merges());
    }

    private HeaderRows findHeader() {
        LoadRequest request = site.request();
        boolean fixed = site.isFixed();
        int main = fixed ? 0 : comments + Headers.find(rows.subList(comments, rows.size()), request.declaredNames());
        TextRow row = rows.get(main);
        HeaderRows found = request.declaresAll(row.filled()) || row.hasAny(CellKind.NUMBER)
                ? HeaderRows.single(main)
                : HeaderRows.around(rows, main, fixed, site.merges());
        Optional<Long> count = request.options().number(LoadOption.HEADER_ROWS);
        if (count.isPresent()) {
            HeaderRows counted = found.withCount(count.get().intValue(), rows, site.merges());
            if (counted.last() >= rows.size()) {
                throw ErrorCode.MALFORMED_FILE.error(site.start(rows.get(counted.first()).line)
                        + "the header starts here, and fewer rows follow than the option header_rows gives it.");
            }
            return counted;
        }
        List<String> declared = request.declaredNames();
        TextRow made = new TextRow(new HeaderNames(rows, found, site.merges()).stripped(), 0, false, false);
        return row.names(declared) && !made.names(declared)
                ? new HeaderRows(main, main, found.last(), false, found.doubtful())
                : found;
    }

    /** The names, given the fields of each of the rows as the file spells them. */
    List<String> names(IntFunction<List<String>> fields) {
        return headed
                ? names.spelt(fields)
                : Collections.nCopies(rows.get(comments).fields.size(), "");
    }

    List<String> names() {
        return names(index -> rows.get(index).fields);
    }

    /** The line of the table's first row. */
    long firstLine() {
        return rows.get(header.first()).line;
    }

    /** The line of the header, or 0 if there is none. */
    long headerLine() {
        return headed ? firstLine() : 0;
    }

    /** The index of the first row of data. */
    int bodyStart() {
        return headed ? header.last() + 1 : comments;
    }

    List<TextRow> body() {
        return rows.subList(bodyStart(), rows.size());
    }

    /** Refuses a header that is data. */
    void check() {
        if (headed
                && header.first() == header.last()
                && !site.request().options().has(LoadOption.HEADER_ROWS)) {
            Headers.check(rows, header.main(), site.request(), site.start(firstLine()));
        }
    }

    List<Diagnostic> warnings() {
        List<Diagnostic> warnings = new ArrayList<>();
        if (header.doubtful()) {
            TextRow next = body().get(0);
            int count = header.last() - header.first() + 1;
            warnings.add(site.doubt(
                    next.line,
                    "this row was read as data, but it may belong to the header.",
                    "Give the option header_rows = " + (count + 1) + " to join it to the names, "
                            + site.startingAt(next.line) + " if it is the header alone, or header_rows = " + count
                            + " if it is data."));
        }
        List<TextRow> above = rows.subList(comments, header.first());
        boolean guessed = !rows.get(header.main()).names(site.request().declaredNames());
        if (guessed && Preamble.isTable(above)) {
            warnings.add(site.doubt(
                    firstLine(),
                    "the table that starts here was read, but there seems to be another above it.",
                    "Give the option " + site.startingAt(firstLine()) + " for this one, or "
                            + site.range().option(above.get(0).line, firstLine() - 1) + " for the other."));
        } else if (guessed) {
            Preamble.rival(above, rows.get(header.first()))
                    .ifPresent(rival -> warnings.add(site.doubt(
                            firstLine(),
                            "this row was read as the header, but it may be data under a header on "
                                    + site.of(rival.line) + ".",
                            "Give the option " + site.startingAt(firstLine()) + " if it is the header, or "
                                    + site.startingAt(rival.line) + " if it is data.")));
        }
        FillDown.warning(this).ifPresent(warnings::add);
        return warnings;
    }

    /** What to say when a column is not found. It is empty unless the header looks wrong. */
    String hint() {
        if (!headed) {
            return "";
        }
        List<String> all = names();
        TextRow named = new TextRow(all, 0, false, false);
        String taken = "The header was taken from " + site.of(firstLine());
        for (int index = bodyStart(); index < rows.size(); index++) {
            if (RowsBelow.isHeader(rows, index) && !rows.get(index).fields.equals(all)) {
                long line = rows.get(index).line;
                return taken + ", but " + site.of(line)
                        + " looks like one too. If the names are there, give the option " + site.startingAt(line) + ".";
            }
        }
        boolean gaps = body().stream().anyMatch(row -> row.columns().anyMatch(column -> !named.has(column)));
        boolean title = named.filled() == 1 && named.first().contains(" ");
        if (gaps || title || named.hasAny(CellKind.NUMBER)) {
            return taken + ", and looks wrong: "
                    + (gaps ? "some columns have no name" : title ? "it may be a title" : "it holds numbers")
                    + ". The option skip gives the number of " + site.unit()
                    + "s above the header, and header_rows the number in it.";
        } else if (header.first() < header.last()) {
            return taken + " to " + site.of(rows.get(header.last()).line)
                    + ". The options skip and header_rows say otherwise.";
        } else if (header.first() > comments && HeaderRows.isAbove(rows, header.first(), site.merges())) {
            return taken + ". If the row above belongs to it, give the options "
                    + site.startingAt(rows.get(header.first() - 1).line) + " and header_rows = 2.";
        } else if (rows.subList(comments, header.first()).stream().anyMatch(row -> row.filled() > 1)) {
            return taken + ". If it starts further up, give the options skip and header_rows.";
        }
        return "";
    }
}
