package dev.orthant.model;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.Optional;

/** What a field or a measure says of itself to those who show it. */
record Captions(Optional<String> label, Optional<String> description, Optional<String> format) {
    static final Captions NONE = new Captions(Optional.empty(), Optional.empty(), Optional.empty());

    Captions withLabel(String text) {
        return new Captions(Optional.of(text), description, format);
    }

    Captions withDescription(String text) {
        return new Captions(label, Optional.of(text), format);
    }

    Captions withFormat(String pattern) {
        return new Captions(label, description, Optional.of(pattern));
    }

    /** A number's format is a pattern of {@link DecimalFormat}, and a time's one of {@code DateTimeFormatter}. */
    void check(Name owner, Type type) {
        try {
            if (format.isPresent() && type.isNumber()) {
                new DecimalFormat("", DecimalFormatSymbols.getInstance(Locale.ROOT)).applyPattern(format.get());
            } else if (format.isPresent() && Types.isTemporal(type)) {
                new DateTimeFormatterBuilder().appendPattern(format.get());
            }
        } catch (IllegalArgumentException malformed) {
            throw owner.error(
                    ErrorCode.INVALID_OPTION,
                    "The format " + Spelling.escaped(Spelling.literal(format.orElse(""))) + " of "
                            + quoted(owner.text()) + " is no pattern for " + (type.isNumber() ? "numbers." : "dates."),
                    "Write one like " + (type.isNumber() ? "\"#,##0.00\" or \"0.0%\"." : "\"yyyy-MM-dd\"."));
        }
    }
}
