package dev.orthant.model;

import static dev.orthant.algebra.value.Spelling.quoted;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Parameter;
import dev.orthant.algebra.value.Texts;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the strings of a request as values of one field. */
record TextValues(Field<?> field, Type type) {
    /** A date that is given for timestamps stays a date, and a number keeps the digits that the field's type would round. */
    Object read(String text) {
        String bare = text.strip();
        int point = bare.indexOf('.');
        boolean exact = type.kind() == Type.Kind.INTEGER || type.kind() == Type.Kind.DECIMAL;
        Type wanted = exact && Texts.lower(bare).contains("e")
                ? Type.DOUBLE
                : exact && point >= 0
                        ? Type.decimal(Type.MAX_PRECISION, Math.min(Type.MAX_PRECISION, bare.length() - point - 1))
                        : type.equals(Type.TIMESTAMP) && bare.indexOf(':') < 0 ? Type.DATE : type;
        try {
            return requireNonNull(Casts.cast(text, type.kind() == Type.Kind.NULL ? Type.TEXT : wanted));
        } catch (OrthantException error) {
            throw ErrorCode.prefixed("In the filter on " + quoted(field.path()) + ": ", field.name(), error);
        }
    }

    Expression<Boolean> anyOf(Collection<? extends @Nullable String> texts) {
        List<Object> values =
                texts.stream().filter(Objects::nonNull).map(this::read).toList();
        Stream<Expression<Boolean>> listed =
                values.stream().collect(Collectors.partitioningBy(LocalDate.class::isInstance)).values().stream()
                        .filter(alike -> !alike.isEmpty())
                        .map(alike -> subject(alike.get(0))
                                .in(alike.stream().map(Parameter::new).toList()));
        return Stream.concat(listed, values.size() == texts.size() ? Stream.empty() : Stream.of(field.isNull()))
                .reduce(Expression::or)
                .orElse(Functions.value(false));
    }

    Expression<Boolean> between(@Nullable String from, @Nullable String to) {
        Optional<Expression<Boolean>> low = Optional.ofNullable(from)
                .map(this::read)
                .map(value -> subject(value).ge(Functions.value(new Parameter(value))));
        Optional<Expression<Boolean>> high = Optional.ofNullable(to)
                .map(this::read)
                .map(value -> subject(value).le(Functions.value(new Parameter(value))));
        return Stream.concat(low.stream(), high.stream())
                .reduce(Expression::and)
                .orElse(Functions.value(true));
    }

    /** A date stands for its whole day. */
    private Expression<?> subject(Object value) {
        return value instanceof LocalDate && type.equals(Type.TIMESTAMP) ? field.cast(Type.DATE) : field;
    }
}
