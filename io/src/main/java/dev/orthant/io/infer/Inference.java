package dev.orthant.io.infer;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * Chooses the format of each column of a file. A column that fits two formats takes the one that other columns need,
 * and is an error if they do not settle it.
 */
public final class Inference {
    private static final FieldFormat POINT = new NumberSpelling('.', false);
    private static final FieldFormat COMMA = new NumberSpelling(',', false);

    private final Conventions conventions;
    private final List<CandidateFormats> candidatesByColumn;

    /** The notations that some column fits while it does not fit the alternative. */
    private final Set<FieldFormat> proven = new HashSet<>();

    public Inference(List<FileColumn> columns, Conventions conventions, FilePositions places) {
        this.conventions = conventions;
        if (conventions.hasNullValues()) {
            // An extreme may be a value that means null, so every value has to be looked at as a word.
            columns.forEach(column -> column.fields().change(RawColumn::spellOut));
        }
        candidatesByColumn = columns.stream()
                .map(column -> new CandidateFormats(column, conventions, places))
                .toList();
        for (CandidateFormats candidates : candidatesByColumn) {
            if (candidates.formats.size() == 1
                    && candidates.column.origin() != FileColumn.Origin.NUMBERS
                    && candidates.values().findAny().isPresent()) {
                proven.add(plain(candidates.formats.get(0).notation()));
            }
        }
    }

    private static FieldFormat plain(FieldFormat notation) {
        return notation instanceof NumberSpelling numbers ? new NumberSpelling(numbers.mark(), false) : notation;
    }

    /** The decimal mark, if the columns show one. */
    public Optional<String> decimalMark() {
        return shown(POINT, "point", COMMA, "comma");
    }

    /** The order of day and month, if the columns show one. */
    public Optional<String> dateOrder() {
        int century = conventions.century();
        return shown(new DateSpelling(true, century), "day first", new DateSpelling(false, century), "month first");
    }

    private Optional<String> shown(FieldFormat first, String firstName, FieldFormat second, String secondName) {
        if (proven.contains(first)) {
            return Optional.of(proven.contains(second) ? "differs between columns" : firstName);
        }
        return proven.contains(second) ? Optional.of(secondName) : Optional.empty();
    }

    /** The column with its type. It is an error if it does not fit a declared type, and to read it if it is ambiguous. */
    public TypedColumn column(int index) {
        CandidateFormats candidates = candidatesByColumn.get(index);
        Optional<ColumnFormat> chosen = choose(candidates);
        if (chosen.isEmpty()) {
            return new TypedColumn(candidates, candidates.formats.get(0), Optional.of(() -> ambiguity(candidates)));
        }
        ColumnFormat format = chosen.get();
        if (candidates.column.declared().isPresent() && !format.type().equals(Type.TEXT)) {
            candidates.column.fields().change(part -> {
                if (!Conversion.extremesSuffice(part, format)) {
                    part.spellOut();
                }
            });
            if (!candidates.holds(format)) {
                throw misfit(candidates, format);
            }
        }
        return new TypedColumn(candidates, format, candidates.column.failure());
    }

    /** The column as it is spelt. */
    public TypedColumn asText(int index) {
        return new TypedColumn(candidatesByColumn.get(index), ColumnFormat.TEXT, Optional.empty());
    }

    /** None if the column is ambiguous. */
    private Optional<ColumnFormat> choose(CandidateFormats candidates) {
        List<ColumnFormat> formats = candidates.formats;
        if (formats.isEmpty()) {
            Type type = candidates.column.declared().orElse(Type.TEXT);
            if (type.equals(Type.TEXT)) {
                return Optional.of(ColumnFormat.TEXT);
            }
            // Take the notation that reads the most fields, so that the error names a field that is really wrong.
            ToLongFunction<FieldFormat> fieldsRead = format -> candidates
                    .present(candidates.column.fields().parts().flatMap(RawColumn::sample))
                    .filter(field -> format.read(field) != null)
                    .count();
            FieldFormat likeliest = Collections.max(candidates.families().get(0), Comparator.comparingLong(fieldsRead));
            return Optional.of(new ColumnFormat(likeliest, type));
        }
        if (formats.size() == 1 || candidates.values().noneMatch(candidates::differ)) {
            return Optional.of(formats.get(0));
        }
        boolean numbers = formats.get(0).notation() instanceof NumberSpelling;
        if (numbers && !conventions.local() && candidates.values().noneMatch(field -> field.contains(","))) {
            // 1.234 has a decimal point, unless the kind of file or another column suggests a decimal comma.
            return Optional.of(formats.get(0)).filter(unused -> !proven.contains(COMMA));
        }
        List<ColumnFormat> backed = formats.stream()
                .filter(format -> proven.contains(plain(format.notation())))
                .toList();
        if (backed.size() != 1 && candidates.column.declared().equals(Optional.of(Type.INTEGER))) {
            candidates.column.fields().change(part -> {
                // That 1,000 and 2,000 are whole says nothing of the numbers between them.
                if (part.greatestScale(',') > 0) {
                    part.spellOut();
                }
            });
            backed = formats.stream().filter(candidates::holds).toList();
        }
        return backed.size() == 1 ? Optional.of(backed.get(0)) : Optional.empty();
    }

    private static OrthantException ambiguity(CandidateFormats candidates) {
        String options = candidates.formats.get(0).notation() instanceof NumberSpelling
                ? "decimal = \".\" for the first or decimal = \",\" for the second"
                : "dates = \"dmy\" for the first (day first) or dates = \"mdy\" for the second (month first)";
        return candidates.error(
                candidates::differ,
                field -> " is ambiguous: it could be " + candidates.shown(0, field) + " or "
                        + candidates.shown(1, field) + ", and no other value settles it. Give the option " + options
                        + ", or declare the column as text.");
    }

    private static OrthantException misfit(CandidateFormats candidates, ColumnFormat format) {
        return candidates.error(
                field -> format.value(field) == null,
                field -> format.notation().read(field) == null
                        ? " is not of its declared type, " + format.type() + "." + StrayValues.remedy(field)
                        : " does not fit its declared type, " + format.type() + ", without loss.");
    }
}
