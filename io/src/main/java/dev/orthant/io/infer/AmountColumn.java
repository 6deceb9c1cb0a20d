package dev.orthant.io.infer;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.plan.WrittenNumbers;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.io.infer.AmountSurvey.Obstacle;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A column whose fields are all numbers as people write them, or marks for missing ones.
 *
 * @param ambiguous whether they could as well be read with the other decimal mark
 */
record AmountColumn(CandidateFormats candidates, AmountSurvey survey, boolean ambiguous) {
    /** @param proven gives the decimal marks that the file's other columns show */
    static Optional<AmountColumn> of(CandidateFormats candidates, Supplier<Set<Character>> proven) {
        List<AmountSurvey> surveys = candidates.surveys();
        if (surveys.size() < 2) {
            return surveys.stream().findFirst().map(only -> new AmountColumn(candidates, only, false));
        }
        AmountSurvey point = surveys.get(0);
        Set<Character> marks = proven.get();
        if (marks.size() == 1) {
            return Optional.of(new AmountColumn(candidates, surveys.get(marks.contains('.') ? 0 : 1), false));
        }
        // $1,200 has thousands. 1.200 has a decimal point unless the kind of file, or a currency, suggests otherwise.
        boolean sure = point.hasComma()
                ? point.hasPointCurrency()
                : marks.isEmpty()
                        && !candidates.conventions.local()
                        && (point.hasPointCurrency() || !point.hasCurrency());
        return Optional.of(new AmountColumn(candidates, point, !sure));
    }

    Optional<Obstacle> obstacle() {
        return survey.obstacle(test -> candidates.find(test).field()).or(() -> {
            if (!ambiguous) {
                return Optional.empty();
            }
            FieldFormat point = survey.spelling;
            FieldFormat comma = candidates.surveys().get(1).spelling;
            return Optional.of(new Obstacle(
                    field -> !Objects.equals(point.read(field), comma.read(field)),
                    field -> Inference.ambiguity(point, comma, field)));
        });
    }

    /** How a query reads the column while it is text. */
    Optional<WrittenNumbers> numbers() {
        return obstacle().isPresent()
                ? Optional.empty()
                : Optional.of(survey.numbers(dash())).filter(WrittenNumbers::isReadable);
    }

    /** Why the column is text, unless it has no numbers.  */
    Optional<StrayValues.Cause> cause() {
        Optional<Obstacle> obstacle = obstacle();
        WrittenNumbers numbers = survey.numbers(Option.none());
        // Times of day are in their order as texts too.
        boolean misorders = !numbers.isDuration();
        if (obstacle.isPresent()) {
            return Optional.of(new StrayValues.Cause(
                    obstacle.get().test(), "", obstacle.get().problem(), misorders));
        }
        String ending = ". To make it a column of " + (numbers.isDuration() ? "seconds" : "numbers")
                + ", declare it as " + survey.type() + ".";
        return Optional.of(new StrayValues.Cause(survey::isAdorned, "of values such as ", field -> ending, misorders))
                .filter(unused -> numbers.hasNumbers());
    }

    private Option<String> dash() {
        return Option.when(
                survey.hasDoubtfulDash(),
                () -> candidates.about(survey::isDoubtfulDash, field -> " is read as missing, but may mean zero."));
    }

    /** Those for a query that reads the column. While it is text, a step warns of a dash only where that matters. */
    List<Diagnostic> warnings() {
        String name = candidates.column.name();
        List<Diagnostic> warnings = new ArrayList<>();
        if (candidates.column.declared().isPresent()) {
            dash().forEach(sentence ->
                    warnings.add(WarningCode.DOUBTFUL_VALUE.warning(null, name, sentence, WrittenNumbers.DASH_REMEDY)));
        } else if (survey.mayHaveFootnotes() && obstacle().isEmpty()) {
            warnings.add(WarningCode.DOUBTFUL_VALUE.warning(
                    null,
                    name,
                    candidates.about(
                            survey::isFootnote, field -> " is read as a negative number, but may refer to a footnote."),
                    "If it is negative, declare the column as " + survey.type()
                            + ". If it is a footnote, give the option nulls = "
                            + Spelling.literal(
                                    candidates.find(survey::isFootnote).field()) + "."));
        }
        return warnings;
    }
}
