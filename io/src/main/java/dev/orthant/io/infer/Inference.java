package dev.orthant.io.infer;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import io.vavr.Lazy;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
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

    private final Lazy<Set<Character>> provenMarks = Lazy.of(this::provenMarks);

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
        return notation instanceof CompactDates dates
                ? dates.usual()
                : notation instanceof NumberSpelling numbers ? new NumberSpelling(numbers.mark(), false) : notation;
    }

    /** The decimal marks that the columns show, those of amounts too. */
    private Set<Character> provenMarks() {
        Set<Character> marks = new HashSet<>();
        for (FieldFormat notation : proven) {
            if (notation instanceof NumberSpelling numbers) {
                marks.add(numbers.mark());
            }
        }
        for (CandidateFormats candidates : candidatesByColumn) {
            List<AmountSurvey> surveys = candidates.surveys();
            if (surveys.size() == 1
                    && surveys.get(0).hasMark()
                    && candidates.column.origin() != FileColumn.Origin.NUMBERS) {
                marks.add(surveys.get(0).spelling.plain.mark());
            }
        }
        return marks;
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
        Optional<AmountColumn> amounts = AmountColumn.of(candidates, provenMarks);
        Optional<ColumnFormat> chosen =
                amounts.isPresent() && candidates.column.declared().isPresent()
                        ? Optional.of(declared(amounts.get()))
                        : choose(candidates);
        if (chosen.isEmpty()) {
            return new TypedColumn(
                    candidates,
                    candidates.formats.get(0),
                    amounts,
                    List.of(),
                    Optional.of(() -> ambiguity(candidates)));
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
        return new TypedColumn(
                candidates,
                format,
                amounts,
                amounts.map(AmountColumn::warnings).orElseGet(() -> doubtedPoint(candidates, format)),
                candidates.column.failure());
    }

    /** 1.234 is read with a decimal point even where amounts such as 1,50 € show a decimal comma, but not in silence. */
    private List<Diagnostic> doubtedPoint(CandidateFormats candidates, ColumnFormat format) {
        if (candidates.formats.size() < 2
                || !plain(format.notation()).equals(POINT)
                || candidates.values().noneMatch(candidates::differ)
                || !provenMarks.get().equals(Set.of(','))) {
            return List.of();
        }
        return List.of(WarningCode.DOUBTFUL_VALUE.warning(
                null,
                candidates.column.name(),
                candidates.about(
                        candidates::differ,
                        field -> " is read as "
                                + Spelling.text(
                                        Objects.requireNonNull(format.notation().read(field)))
                                + ", but another column has decimal commas."),
                "If this one has too, give the option decimal = \",\"."));
    }

    /** The column as it is spelt. */
    public TypedColumn asText(int index) {
        return new TypedColumn(
                candidatesByColumn.get(index), ColumnFormat.TEXT, Optional.empty(), List.of(), Optional.empty());
    }

    private static ColumnFormat declared(AmountColumn amounts) {
        amounts.obstacle().ifPresent(obstacle -> {
            throw amounts.candidates().error(obstacle.test(), obstacle.problem());
        });
        return new ColumnFormat(
                amounts.survey().spelling,
                amounts.candidates().column.declared().orElseThrow());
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
            List<? extends FieldFormat> notations = type.isNumber()
                    ? candidates.amountSpellings()
                    : candidates.families().get(0);
            FieldFormat likeliest = Collections.max(notations, Comparator.comparingLong(fieldsRead));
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
        if (backed.isEmpty() && numbers) {
            backed = formats.stream()
                    .filter(format -> provenMarks.get().contains(((NumberSpelling) format.notation()).mark()))
                    .toList();
        }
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
        List<ColumnFormat> formats = candidates.formats;
        return candidates.error(
                candidates::differ,
                field -> ambiguity(formats.get(0).notation(), formats.get(1).notation(), field));
    }

    /** The rest of a sentence about a field that both notations read. */
    static String ambiguity(FieldFormat first, FieldFormat second, String field) {
        Object one = Objects.requireNonNull(first.read(field));
        String options = one instanceof Number
                ? "decimal = \".\" for the first or decimal = \",\" for the second"
                : "dates = \"dmy\" for the first (day first) or dates = \"mdy\" for the second (month first)";
        return " is ambiguous: it could be " + Spelling.text(one) + " or "
                + Spelling.text(Objects.requireNonNull(second.read(field)))
                + ", and no other value settles it. Give the option " + options + ", or declare the column as text.";
    }

    private static OrthantException misfit(CandidateFormats candidates, ColumnFormat format) {
        return candidates.error(
                field -> !format.takes(field),
                field -> format.notation().read(field) == null
                        ? " is not of its declared type, " + format.type() + "." + StrayValues.remedy(field)
                        : " does not fit its declared type, " + format.type() + ", without loss.");
    }
}
