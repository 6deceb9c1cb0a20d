package dev.orthant.io.infer;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FilePositions;
import io.vavr.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The formats that fit all the fields of a column: none for text, and two if it is ambiguous. */
final class CandidateFormats {
    final FileColumn column;
    final Conventions conventions;
    final FilePositions places;
    final List<ColumnFormat> formats = new ArrayList<>();
    private final Lazy<List<AmountSurvey>> surveys = Lazy.of(this::survey);

    CandidateFormats(FileColumn column, Conventions conventions, FilePositions places) {
        this.column = column;
        this.conventions = conventions;
        this.places = places;
        if (column.declared().isEmpty() && column.fields().spellings().findAny().isEmpty()) {
            formats.add(new ColumnFormat(new NumberSpelling('.', false), Type.INTEGER));
        } else if (column.declared().isPresent() || values().findAny().isPresent()) {
            for (List<FieldFormat> family : families()) {
                if (formats.isEmpty()) {
                    family.forEach(notation -> fit(notation).ifPresent(formats::add));
                }
            }
        }
    }

    /** The notations to try. Alternatives for one type, such as day first and month first, share a list. */
    List<List<FieldFormat>> families() {
        Optional<Type> declared = column.declared();
        List<FieldFormat> numbers = List.copyOf(numberSpellings());
        List<FieldFormat> dates = either(conventions.dayFirst(), true, false, order -> {
            DateSpelling usual = new DateSpelling(order, conventions.century());
            return declared.isPresent() ? new CompactDates(usual) : usual;
        });
        List<FieldFormat> booleans = List.of(FieldFormat.BOOLEANS);
        if (declared.isEmpty()) {
            return column.origin() == FileColumn.Origin.STRINGS ? List.of(dates) : List.of(numbers, dates, booleans);
        }
        Type type = declared.get();
        return type.equals(Type.TEXT)
                ? List.of()
                : List.of(type.isNumber() ? numbers : Types.isTemporal(type) ? dates : booleans);
    }

    private List<NumberSpelling> numberSpellings() {
        Optional<Character> decimal =
                column.origin() == FileColumn.Origin.NUMBERS ? Optional.of('.') : conventions.decimal();
        return either(
                decimal,
                '.',
                ',',
                mark -> new NumberSpelling(mark, column.declared().isPresent()));
    }

    List<AmountSpelling> amountSpellings() {
        return numberSpellings().stream()
                .map(plain -> new AmountSpelling(plain, conventions))
                .toList();
    }

    /** The ways to read the column as amounts, if no format fits it: two if its decimal mark is ambiguous. */
    List<AmountSurvey> surveys() {
        return surveys.get();
    }

    private List<AmountSurvey> survey() {
        List<AmountSurvey> found = new ArrayList<>();
        if (formats.isEmpty() && column.declared().map(Type::isNumber).orElse(true)) {
            for (AmountSpelling spelling : amountSpellings()) {
                AmountSurvey survey = new AmountSurvey(spelling, conventions);
                if (found.stream().allMatch(AmountSurvey::hasMark)
                        && column.fields().spellings().allMatch(survey::add)
                        && survey.isOfAmounts()) {
                    found.add(survey);
                }
            }
        }
        return found;
    }

    private static <T, F> List<F> either(Optional<T> given, T first, T second, Function<T, F> notation) {
        return given.map(List::of).orElse(List.of(first, second)).stream()
                .map(notation)
                .toList();
    }

    /** The spellings that are not null, stripped. */
    Stream<String> values() {
        return present(column.fields().spellings());
    }

    /** Those of some spellings that are not null, stripped. */
    Stream<String> present(Stream<String> spellings) {
        return spellings.map(Conventions::strip).filter(field -> !conventions.isNullValue(field));
    }

    private Optional<ColumnFormat> fit(FieldFormat notation) {
        NarrowestType narrowest = new NarrowestType();
        boolean fits = values().allMatch(field -> {
            Object value = notation.read(field);
            if (value != null) {
                narrowest.add(value);
            }
            return value != null;
        });
        return fits
                ? column.declared().or(narrowest::type).map(type -> new ColumnFormat(notation, type))
                : Optional.empty();
    }

    /** Whether the two formats give different values for a field. */
    boolean differ(String field) {
        return !Objects.equals(
                formats.get(0).notation().read(field), formats.get(1).notation().read(field));
    }

    boolean holds(ColumnFormat format) {
        return values().allMatch(format::takes);
    }

    /** The first field that passes a test, which some field must. It is stripped. */
    ColumnFields.Found find(Predicate<String> test) {
        ColumnFields.Found found = column.fields()
                .find((words, code) -> {
                    String field = Conventions.strip(words.text(code));
                    return !conventions.isNullValue(field) && test.test(field);
                })
                .orElseThrow();
        return new ColumnFields.Found(found.row(), Conventions.strip(found.field()));
    }

    /** A message that starts with that field and its place. */
    String about(Predicate<String> test, Function<String, String> problem) {
        ColumnFields.Found found = find(test);
        return places.start(found.row()) + FilePositions.shown(found.field()) + " in the column "
                + Spelling.quoted(column.name()) + problem.apply(found.field());
    }

    OrthantException error(Predicate<String> test, Function<String, String> problem) {
        return ErrorCode.INVALID_VALUE.about(column.name(), about(test, problem));
    }
}
