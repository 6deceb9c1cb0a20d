package dev.orthant.io.read;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.read.Workbook.Sheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Finds the cells that the option range means in a workbook: by their addresses, a table's name or a defined name. */
record NamedRanges(Workbook workbook, LoadRequest request) {
    private static final Pattern ON_SHEET = Pattern.compile("(?:'((?:[^']|'')++)'|([^'!]+))!([$A-Za-z\\d:]+)");

    record Found(Sheet sheet, CellRange cells) {}

    /**
     * @param wanted the sheet that the caller gave
     * @param usual the sheet that plain addresses are on
     */
    Found find(String text, Optional<Sheet> wanted, Sheet usual) throws IOException, XMLStreamException {
        Optional<Found> addressed =
                CellRange.parse(text).map(cells -> new Found(usual, cells)).or(() -> onSheet(text));
        if (addressed.isPresent()) {
            return addressed.get();
        }
        List<Map.Entry<String, Found>> all = all().stream()
                .filter(named -> wanted.map(named.getValue().sheet::equals).orElse(true))
                .toList();
        List<String> names = all.stream().map(Map.Entry::getKey).distinct().toList();
        String name = Names.match(text, names)
                .orElseThrow(() -> ErrorCode.UNKNOWN_NAME.about(
                        text,
                        request.file() + " has no table or range " + Spelling.quoted(text)
                                + wanted.map(sheet -> " on the sheet " + Spelling.quoted(sheet.name()))
                                        .orElse("") + ".",
                        names.isEmpty() ? "Give its cells, such as \"A5:F60\"." : "It has " + Names.list(names) + "."));
        List<Found> found = all.stream()
                .filter(named -> named.getKey().equals(name))
                .map(Map.Entry::getValue)
                .toList();
        if (found.size() > 1) {
            throw ErrorCode.AMBIGUOUS_NAME.about(
                    text,
                    request.file() + " has a range " + Spelling.quoted(name) + " on several sheets.",
                    "Choose one with the option sheet.");
        }
        return found.get(0);
    }

    /** Reads a reference such as 'Table 1'!$A$4:$F$62. */
    private Optional<Found> onSheet(String reference) {
        Matcher form = ON_SHEET.matcher(reference);
        if (!form.matches()) {
            return Optional.empty();
        }
        String name = form.group(1) == null ? form.group(2) : form.group(1).replace("''", "'");
        return workbook.sheets.stream()
                .filter(sheet -> sheet.name().equalsIgnoreCase(name))
                .findFirst()
                .flatMap(sheet -> CellRange.parse(form.group(3)).map(cells -> new Found(sheet, cells)));
    }

    private List<Map.Entry<String, Found>> all() throws IOException, XMLStreamException {
        List<Map.Entry<String, Found>> all = new ArrayList<>();
        for (Sheet sheet : workbook.sheets) {
            for (String part : workbook.tables(sheet)) {
                Xml xml = workbook.open(part);
                if (xml.find("table")) {
                    // A table says itself which of its rows is a total.
                    int totals = xml.number("totalsRowCount", 0);
                    String name = xml.attribute("displayName").isEmpty()
                            ? xml.attribute("name")
                            : xml.attribute("displayName");
                    CellRange.parse(xml.attribute("ref"))
                            .filter(CellRange::isClosed)
                            .map(cells ->
                                    new CellRange(cells.top(), cells.left(), cells.bottom() - totals, cells.right()))
                            .ifPresent(cells -> all.add(Map.entry(name, new Found(sheet, cells))));
                }
            }
        }
        for (Map.Entry<String, String> defined : workbook.definedNames) {
            onSheet(defined.getValue())
                    .filter(found -> defined.getValue().contains(":")
                            && !defined.getKey().startsWith("_xlnm."))
                    .ifPresent(found -> all.add(Map.entry(defined.getKey(), found)));
        }
        return all;
    }
}
