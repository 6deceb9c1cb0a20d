package dev.orthant.dsl;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.ListParameter;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import dev.orthant.dsl.syntax.Literals;
import dev.orthant.dsl.syntax.OrthantParser;
import dev.orthant.dsl.syntax.OrthantParser.CountContext;
import dev.orthant.dsl.syntax.OrthantParser.LiteralContext;
import dev.orthant.dsl.syntax.OrthantParser.NameContext;
import dev.orthant.dsl.syntax.OrthantParser.NamesContext;
import dev.orthant.dsl.syntax.OrthantParser.TextContext;
import dev.orthant.dsl.syntax.ScriptText;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * What the translators of a script share. It also reads names, literals and parameters, and locates errors.
 *
 * @param model present in a model's definitions, and in a question to it
 */
record TranslationContext(
        ScriptText text, ScriptFolder folder, Host host, SymbolTable symbols, Optional<ModelScope> model) {
    TranslationContext in(ModelScope scope) {
        return new TranslationContext(text, folder, host, symbols, Optional.of(scope));
    }

    TranslationContext with(SymbolTable others) {
        return new TranslationContext(text, folder, host, others, model);
    }

    /** The code of the error for a name that an expression cannot find. */
    ErrorCode unknownName() {
        return model.isPresent() ? ErrorCode.UNKNOWN_NAME : ErrorCode.UNKNOWN_COLUMN;
    }

    static String name(NameContext name) {
        return Literals.name(name.getStart());
    }

    Location at(ParserRuleContext part) {
        return text.at(part);
    }

    <T> T within(ParserRuleContext part, Supplier<T> work) {
        return text.within(part, work);
    }

    OrthantException error(ParserRuleContext part, ErrorCode code, String message, String... hints) {
        return code.error(message, hints).at(text.at(part));
    }

    OrthantException error(Token token, ErrorCode code, String message, String... hints) {
        return code.error(message, hints).at(text.at(token));
    }

    <T> Column<T> column(NameContext name) {
        return Columns.<T>column(name(name)).locatedAt(text.at(name));
    }

    Column<?>[] columns(@Nullable NamesContext names) {
        return list(names).stream().map(this::column).toArray(Column<?>[]::new);
    }

    static List<NameContext> list(@Nullable NamesContext names) {
        return names == null ? List.of() : names.name();
    }

    /** The entry with this name, or else the only one whose name differs from it only in letter case. */
    static <T> Optional<T> find(Map<String, T> named, String name) {
        return Optional.ofNullable(named.get(name))
                .or(() -> Names.match(name, named.keySet()).map(named::get));
    }

    @Nullable
    Object value(LiteralContext literal) {
        Token token = literal.constant().getStart();
        return text.within(literal, () -> Optional.ofNullable(literal.minus == null ? value(token) : negative(token)))
                .orElse(null);
    }

    private @Nullable Object negative(Token token) {
        if (Literals.isNumber(token)) {
            return Literals.value(token, true);
        }
        Object value = value(token);
        if (value instanceof Long number && number != Long.MIN_VALUE) {
            return -number;
        } else if (value instanceof BigDecimal number) {
            return number.negate();
        } else if (value instanceof Double number) {
            return 0.0 - number;
        } else if (value == null) {
            return null;
        }
        throw ErrorCode.TYPE_MISMATCH.error(
                "The " + Types.of(value).kind() + " " + Spelling.literal(value) + " has no negative.");
    }

    @Nullable
    Object value(Token token) {
        if (token.getType() != OrthantParser.PARAMETER) {
            return Literals.value(token, false);
        }
        Object value = parameter(token);
        if (value instanceof ListParameter list) {
            return list.text()
                    .orElseThrow(() -> error(
                            token,
                            ErrorCode.TYPE_MISMATCH,
                            Spelling.escaped(token.getText()) + " is a list, and this is the place of one value.",
                            "A list stands without brackets, as in `x in " + Spelling.escaped(token.getText()) + "`."));
        }
        return value;
    }

    /** The values of a list parameter. A single value is a list of one. */
    List<@Nullable Object> values(Token token) {
        Object value = parameter(token);
        if (!(value instanceof ListParameter list)) {
            return Collections.singletonList(value);
        }
        return list.values()
                .orElseThrow(() -> error(
                        token,
                        ErrorCode.INVALID_LITERAL,
                        Spelling.escaped(token.getText()) + " is "
                                + Spelling.literal(list.text().orElse("")) + ", which is no list of literals.",
                        "Put commas between its values, texts in quotes and `@` before dates."));
    }

    private @Nullable Object parameter(Token token) {
        String name = Literals.name(token);
        return find(host.parameters, name)
                .orElseThrow(() -> missingParameter(name).at(text.at(token)))
                .orElse(null);
    }

    /** A calendar period, in the singular or the plural. */
    Period period(NameContext written) {
        List<String> periods = Stream.of(Period.values())
                .map(period -> period.name().toLowerCase(Locale.ROOT))
                .toList();
        String name = name(written);
        String singular = periods.stream()
                .filter(period -> name.equalsIgnoreCase(period + "s"))
                .findFirst()
                .orElse(name);
        return Period.valueOf(within(written, () -> Names.require("period", singular, periods))
                .toUpperCase(Locale.ROOT));
    }

    private OrthantException missingParameter(String name) {
        return ErrorCode.MISSING_PARAMETER.about(
                name,
                "No value was given for the parameter $" + Spelling.escapedName(name) + ".",
                Names.nearest(name, host.parameters.keySet())
                        .map(near -> "Did you mean $" + Spelling.escapedName(near) + "?")
                        .orElse(""));
    }

    long count(CountContext count) {
        return (Long) require(count, Type.Kind.INTEGER, "A count is an integer");
    }

    String text(TextContext name) {
        return (String) require(name, Type.Kind.TEXT, "The name of a file or a table is a text");
    }

    /** The path of a file, from the folder of the script that the host runs. */
    String path(TextContext name) {
        return folder.resolve(text(name));
    }

    private Object require(ParserRuleContext part, Type.Kind kind, String rule) {
        return text.within(part, () -> {
            Object value = value(part.getStart());
            if (value == null || Types.of(value).kind() != kind) {
                String actual = value == null ? "" : "the " + Types.of(value).kind() + " ";
                throw ErrorCode.TYPE_MISMATCH.error(rule + ", but " + Spelling.escaped(part.getText()) + " is " + actual
                        + Spelling.literal(value) + ".");
            }
            return value;
        });
    }
}
