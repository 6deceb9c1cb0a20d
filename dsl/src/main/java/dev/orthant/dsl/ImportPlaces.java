package dev.orthant.dsl;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.WarningCode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Where each script was imported, for the errors and warnings that point into it. */
final class ImportPlaces {
    /** By the script's name: its import, then that of the script which has the import, and so on. */
    private final Map<String, List<Location>> places = new HashMap<>();

    void put(String file, List<Location> imports) {
        places.put(file, imports);
    }

    void putAll(ImportPlaces other) {
        places.putAll(other.places);
    }

    Diagnostic withHint(Diagnostic diagnostic) {
        List<Location> imports =
                diagnostic.span() == null ? null : places.get(diagnostic.span().file());
        return imports == null
                ? diagnostic
                : WarningCode.withHint(
                        diagnostic,
                        imports.stream()
                                .map(Location::toString)
                                .collect(Collectors.joining(", and that one at ", "This script is imported at ", ".")));
    }

    OrthantException withHints(OrthantException error) {
        List<Diagnostic> hinted =
                error.diagnostics().stream().map(this::withHint).toList();
        if (hinted.equals(error.diagnostics())) {
            return error;
        }
        return error instanceof QueryException
                ? new QueryException(hinted)
                : error instanceof DataException
                        ? new DataException(hinted, error.getCause())
                        : new LimitException(hinted);
    }
}
