package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.read.Workbook.Sheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/**
 * The sheet of a workbook that is read.
 *
 * @param warnings the doubts about the choice
 */
record SheetChoice(SheetRows rows, List<Diagnostic> warnings) {
    private static final Pattern COVER = Pattern.compile(
            "(?iu)(\\d+\\W*)?(cover.*|.*contents?|toc|notes?|read.?me|info.*|about.*|title.*|front.*|index|meta.?data"
                    + "|intro.*|instructions?|guidance|definitions|disclaimer|deckblatt|titel.*|inhalt.*|impressum|sommaire)");

    /** A longer sheet of one column is a list. */
    private static final int COVER_ROWS = 20;

    static SheetChoice of(Workbook workbook, LoadRequest request) throws IOException, XMLStreamException {
        Optional<Sheet> wanted = request.options().get(LoadOption.SHEET).map(given -> named(workbook, given, request));
        Optional<String> range = request.options().text(LoadOption.RANGE);
        Sheet first = wanted.orElseGet(() ->
                workbook.sheets.stream().filter(Sheet::visible).findFirst().orElse(workbook.sheets.get(0)));
        if (range.isPresent()) {
            NamedRanges.Found found = new NamedRanges(workbook, request).find(range.get(), wanted, first);
            return new SheetChoice(new SheetRows(workbook, found.sheet(), found.cells(), request), List.of());
        }
        SheetRows rows = new SheetRows(workbook, first, CellRange.WHOLE, request);
        return wanted.isEmpty() && workbook.sheets.size() > 1 && mayBeCover(rows)
                ? afterCover(workbook, rows, request)
                : new SheetChoice(rows, List.of());
    }

    private static Sheet named(Workbook workbook, Object wanted, LoadRequest request) {
        if (wanted instanceof Long number && number <= workbook.sheets.size()) {
            return workbook.sheets.get(number.intValue() - 1);
        }
        String name = wanted.toString();
        List<String> names = workbook.sheetNames();
        return workbook.sheets.get(names.indexOf(Names.match(name, names)
                .orElseThrow(() -> ErrorCode.UNKNOWN_NAME.about(
                        name,
                        request.file() + " has no sheet " + Spelling.quoted(name) + ".",
                        "Its sheets are " + Names.list(names) + "."))));
    }

    private static boolean hasCoverName(SheetRows rows) {
        return COVER.matcher(rows.sheet.name().strip()).matches();
    }

    /** Whether a sheet has no table: it has a few lines of text, or a cover's name and rows of unlike shapes. */
    private static boolean mayBeCover(SheetRows rows) {
        List<TextRow> sample = rows.sample();
        List<String> declared = rows.site.request().declaredNames();
        if (sample.stream().anyMatch(row -> row.names(declared)) || Preamble.isTable(sample)) {
            return false;
        } else if (sample.isEmpty()) {
            return true;
        }
        boolean lines = sample.stream().allMatch(row -> row.filled() == 1);
        boolean list = lines && sample.stream().skip(1).anyMatch(row -> row.hasAny(CellKind.NUMBER));
        boolean titled = sample.get(0).filled() == 1 && sample.get(0).first().contains(" ");
        boolean gaps = sample.stream().anyMatch(row -> row.setOff);
        return hasCoverName(rows)
                ? titled
                        || gaps
                        || sample.size() == 1
                        || sample.get(0).first().endsWith(":")
                        || (lines && !list && isProse(sample))
                : lines && !list && titled && sample.size() <= COVER_ROWS;
    }

    private static boolean isProse(List<TextRow> sample) {
        return sample.get(0).first().matches("\\p{Lu}.*")
                && sample.get(1).first().contains(" ");
    }

    private static SheetChoice afterCover(Workbook workbook, SheetRows cover, LoadRequest request)
            throws IOException, XMLStreamException {
        List<SheetRows> tables = new ArrayList<>();
        for (Sheet sheet : workbook.sheets) {
            if (sheet.visible() && !sheet.equals(cover.sheet) && tables.size() < 2) {
                SheetRows rows = new SheetRows(workbook, sheet, CellRange.WHOLE, request);
                if (rows.sample().stream().filter(row -> row.filled() > 1).count() > 1 && !mayBeCover(rows)) {
                    tables.add(rows);
                }
            }
        }
        boolean hasRows = cover.filled().size() > 1;
        if (tables.isEmpty() || (tables.size() > 1 && !hasRows)) {
            return new SheetChoice(cover, List.of());
        } else if (tables.size() == 1 && (hasCoverName(cover) || !hasRows)) {
            return new SheetChoice(tables.get(0), List.of());
        }
        return new SheetChoice(
                cover,
                List.of(cover.site.doubt(
                        cover.filled().get(0).number(),
                        "the sheet " + Spelling.quoted(cover.sheet.name()) + " was read, but it looks like a cover.",
                        "Choose one of " + Names.list(workbook.sheetNames()) + " with the option sheet.")));
    }
}
