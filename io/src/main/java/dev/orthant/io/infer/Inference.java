package dev.orthant.io.infer;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Settles the format of each column of a file. A column that allows two is read as its neighbours must be, and is an
 * error if they do not say.
 */
public final class Inference {
    private static final FieldFormat POINT = new NumberSpelling('.', false);
    private static final FieldFormat COMMA = new NumberSpelling(',', false);

    private final Conventions conventions;
    private final FilePositions places;
    private final List<CandidateFormats> candidatesByColumn;

    /** The notations that some column fits while it does not fit their rival. */
    private final Set<FieldFormat> proven = new HashSet<>();

    public Inference(List<FileColumn> columns, Conventions conventions, FilePositions places) {
        this.conventions = conventions;
        this.places = places;
        if (conventions.hasNullValues()) {
            // An extreme may be a value that means null, so every value has to be looked at as a word.
            columns.forEach(column -> column.fields().change(RawColumn::codes));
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

    /** The column with its type. It is an error if it is ambiguous, or does not fit the type that was declared. */
    public TypedColumn column(int index) {
        CandidateFormats candidates = candidatesByColumn.get(index);
        ColumnFormat format = choose(candidates);
        if (candidates.column.declared().isPresent() && !format.type().equals(Type.TEXT)) {
            candidates.column.fields().change(part -> {
                if (!Conversion.extremesSuffice(part, format)) {
                    part.codes();
                }
            });
            if (!candidates.holds(format)) {
                throw misfit(candidates, format);
            }
        }
        return new TypedColumn(candidates, format, conventions, places);
    }

    /** The column as it is spelt. */
    public TypedColumn asText(int index) {
        return new TypedColumn(candidatesByColumn.get(index), ColumnFormat.TEXT, conventions, places);
    }

    private ColumnFormat choose(CandidateFormats candidates) {
        List<ColumnFormat> formats = candidates.formats;
        if (formats.isEmpty()) {
            Type type = candidates.column.declared().orElse(Type.TEXT);
            if (type.equals(Type.TEXT)) {
                return ColumnFormat.TEXT;
            }
            // The notation that reads the most is the one that the file means, and what it leaves is the misfit.
            FieldFormat likeliest = candidates.families().get(0).stream()
                    .max(Comparator.comparingLong(notation -> candidates
                            .values()
                            .filter(field -> notation.read(field) != null)
                            .count()))
                    .orElseThrow();
            return new ColumnFormat(likeliest, type);
        }
        if (formats.size() == 1 || candidates.values().noneMatch(candidates::differ)) {
            return formats.get(0);
        }
        boolean numbers = formats.get(0).notation() instanceof NumberSpelling;
        if (numbers && !conventions.local() && candidates.values().noneMatch(field -> field.contains(","))) {
            // 1.234 is what it seems, unless the file is of a kind where it might not be.
            if (proven.contains(COMMA)) {
                throw ambiguity(candidates, true);
            }
            return formats.get(0);
        }
        List<ColumnFormat> backed = formats.stream()
                .filter(format -> proven.contains(plain(format.notation())))
                .toList();
        if (backed.size() != 1 && candidates.column.declared().equals(Optional.of(Type.INTEGER))) {
            backed = formats.stream().filter(candidates::holds).toList();
        }
        if (backed.size() != 1) {
            throw ambiguity(candidates, numbers);
        }
        return backed.get(0);
    }

    private static OrthantException ambiguity(CandidateFormats candidates, boolean numbers) {
        String options = numbers
                ? "decimal = \".\" for the first or decimal = \",\" for the second"
                : "dates = \"dmy\" for the first (day first) or dates = \"mdy\" for the second (month first)";
        return candidates.error(
                candidates::differ,
                field -> " is ambiguous: it could be " + value(candidates, 0, field) + " or "
                        + value(candidates, 1, field)
                        + ", and no other value settles it. Give the option " + options
                        + ", or declare the column as text.");
    }

    private static String value(CandidateFormats candidates, int format, String field) {
        return Spelling.text(
                Objects.requireNonNull(candidates.formats.get(format).notation().read(field)));
    }

    private static OrthantException misfit(CandidateFormats candidates, ColumnFormat format) {
        return candidates.error(
                field -> format.value(field) == null,
                field -> format.notation().read(field) == null
                        ? " is not of its declared type, " + format.type() + "." + StrayValues.remedy(field)
                        : " does not fit its declared type, " + format.type() + ", without loss.");
    }
}
