package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What must be known of a sheet before its rows are read, though the file has it after them. It is searched for in
 * the text, which takes a fraction of the time of parsing.
 *
 * @param hasResults whether some formula has a saved result other than 0
 */
record SheetScan(List<CellRange> merges, boolean hasResults) {
    private static final int BLOCK = 1 << 16;

    /** No match is longer, and so blocks overlap by this. */
    private static final int OVERLAP = 256;

    private static final Pattern MERGE =
            Pattern.compile("<(?:\\w{1,20}:)?mergeCell\\s{1,20}ref\\s?=\\s?[\"']([$A-Z\\d:]{1,30})[\"']");
    private static final Pattern RESULT = Pattern.compile(
            "(?:</(?:\\w{1,20}:)?f>|<(?:\\w{1,20}:)?f\\s[^<>]{0,100}/>)\\s{0,40}<(?:\\w{1,20}:)?v>(?!0?<)..");

    /** @param seeksResults whether to look at the formulas at all */
    static SheetScan of(InputStream sheet, boolean seeksResults) throws IOException {
        Set<CellRange> merges = new HashSet<>();
        boolean hasResults = !seeksResults;
        String text = "";
        for (byte[] block = sheet.readNBytes(BLOCK); block.length > 0; block = sheet.readNBytes(BLOCK)) {
            text = text.substring(Math.max(0, text.length() - OVERLAP)) + new String(block, ISO_8859_1);
            if (text.contains("mergeCell")) {
                MERGE.matcher(text)
                        .results()
                        .forEach(found -> CellRange.parse(found.group(1))
                                .filter(CellRange::isClosed)
                                .ifPresent(merges::add));
            }
            hasResults = hasResults
                    || ((text.contains("f>") || text.contains("f "))
                            && RESULT.matcher(text).find());
        }
        Comparator<CellRange> order = Comparator.comparing(CellRange::top).thenComparing(CellRange::left);
        return new SheetScan(merges.stream().sorted(order).toList(), hasResults);
    }
}
