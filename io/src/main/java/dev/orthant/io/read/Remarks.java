package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import java.util.List;

/**
 * What a reader noticed beside the fields.
 *
 * @param warnings each about the column that is its subject, or else about the whole file
 * @param headerHint what to add when a column is not found; empty unless the header looks wrong
 */
record Remarks(List<Diagnostic> warnings, String headerHint, SheetOutline outline) {
    static final Remarks NONE = new Remarks(List.of(), "", SheetOutline.NONE);
}
