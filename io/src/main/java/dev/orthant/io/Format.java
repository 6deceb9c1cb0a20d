package dev.orthant.io;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.nio.file.Path;
import java.util.Locale;

/** The forms in which a {@link View} is written. Null and ALL are distinct from each other and from any text in all. */
public enum Format {
    /** Aligned for a terminal. A long result is cut to its head and tail. */
    TABLE,
    CSV,
    TSV,
    JSON,
    MARKDOWN,
    /** One page that needs nothing else. */
    HTML,
    /** A workbook, which is no text and so can only be saved or written to a stream. */
    XLSX;

    /** The format that a file's extension stands for. */
    public static Format of(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".csv" -> CSV;
            case ".tsv" -> TSV;
            case ".json" -> JSON;
            case ".md", ".markdown" -> MARKDOWN;
            case ".html", ".htm" -> HTML;
            case ".xlsx" -> XLSX;
            default ->
                throw ErrorCode.INVALID_OUTPUT.error(
                        "The name " + Spelling.literal(file.toString()) + " does not say how to save it.",
                        "End it in .csv, .tsv, .json, .md, .html or .xlsx.");
        };
    }
}
