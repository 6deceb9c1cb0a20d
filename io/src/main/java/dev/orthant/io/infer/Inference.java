package dev.orthant.io.infer;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.FilePositions;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Settles the reading of each column of a file. A column that allows two is read as its neighbours must be, and is an
 * error if they do not say.
 */
public final class Inference {
    private static final FieldFormat POINT = new NumberSpelling('.', false);
    private static final FieldFormat COMMA = new NumberSpelling(',', false);

    private final Conventions conventions;
    private final FilePositions places;
    private final List<CandidateFormats> surveys;

    /** The notations that some column fits while it does not fit their rival. */
    private final Set<FieldFormat> proven = new HashSet<>();

    public Inference(List<FileColumn> columns, Conventions conventions, FilePositions places) {
        this.conventions = conventions;
        this.places = places;
        if (conventions.hasNullValues()) {
            // A value that means null cannot speak for the others, so each has to speak for itself.
            columns.forEach(column -> column.fields().codes());
        }
        surveys = columns.stream()
                .map(column -> new CandidateFormats(column, conventions, places))
                .toList();
        for (CandidateFormats survey : surveys) {
            if (survey.readings.size() == 1
                    && survey.column.origin() != FileColumn.Origin.NUMBERS
                    && survey.values().findAny().isPresent()) {
                proven.add(plain(survey.readings.get(0).notation()));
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
        CandidateFormats survey = surveys.get(index);
        ColumnFormat reading = choose(survey);
        if (survey.column.declared().isPresent() && !reading.type().equals(Type.TEXT)) {
            if (!Conversion.extremesSuffice(survey.column.fields(), reading)) {
                survey.column.fields().codes();
            }
            if (!survey.holds(reading)) {
                throw misfit(survey, reading);
            }
        }
        return new TypedColumn(survey, reading, conventions, places);
    }

    /** The column as it is spelt. */
    public TypedColumn asText(int index) {
        return new TypedColumn(surveys.get(index), ColumnFormat.TEXT, conventions, places);
    }

    private ColumnFormat choose(CandidateFormats survey) {
        List<ColumnFormat> readings = survey.readings;
        if (readings.isEmpty()) {
            Type type = survey.column.declared().orElse(Type.TEXT);
            if (type.equals(Type.TEXT)) {
                return ColumnFormat.TEXT;
            }
            // The notation that reads the most is the one that the file means, and what it leaves is the misfit.
            FieldFormat likeliest = survey.families().get(0).stream()
                    .max(Comparator.comparingLong(notation -> survey.values()
                            .filter(field -> notation.read(field) != null)
                            .count()))
                    .orElseThrow();
            return new ColumnFormat(likeliest, type);
        }
        if (readings.size() == 1 || survey.values().noneMatch(survey::differ)) {
            return readings.get(0);
        }
        boolean numbers = readings.get(0).notation() instanceof NumberSpelling;
        if (numbers && !conventions.local() && survey.values().noneMatch(field -> field.contains(","))) {
            // 1.234 is what it seems, unless the file is of a kind where it might not be.
            if (proven.contains(COMMA)) {
                throw ambiguity(survey, true);
            }
            return readings.get(0);
        }
        List<ColumnFormat> backed = readings.stream()
                .filter(reading -> proven.contains(plain(reading.notation())))
                .toList();
        if (backed.size() != 1 && survey.column.declared().equals(Optional.of(Type.INTEGER))) {
            backed = readings.stream().filter(survey::holds).toList();
        }
        if (backed.size() != 1) {
            throw ambiguity(survey, numbers);
        }
        return backed.get(0);
    }

    private static DataException ambiguity(CandidateFormats survey, boolean numbers) {
        String options = numbers
                ? "decimal = \".\" for the first or decimal = \",\" for the second"
                : "dates = \"dmy\" for the first (day first) or dates = \"mdy\" for the second (month first)";
        return survey.error(
                survey::differ,
                field -> " is ambiguous: it could be " + value(survey, 0, field) + " or " + value(survey, 1, field)
                        + ", and no other value settles it. Give the option " + options
                        + ", or declare the column as text.");
    }

    private static String value(CandidateFormats survey, int reading, String field) {
        return Spelling.text(
                Objects.requireNonNull(survey.readings.get(reading).notation().read(field)));
    }

    private static DataException misfit(CandidateFormats survey, ColumnFormat reading) {
        return survey.error(
                field -> reading.value(field) == null,
                field -> reading.notation().read(field) == null
                        ? " is not of its declared type, " + reading.type() + "." + StrayValues.remedy(field)
                        : " does not fit its declared type, " + reading.type() + ", without loss.");
    }
}
