package dev.orthant.dsl;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.OrthantParser.DeclarationContext;
import dev.orthant.dsl.syntax.OrthantParser.NameContext;
import dev.orthant.dsl.syntax.OrthantParser.NamedSourceContext;
import dev.orthant.dsl.syntax.OrthantParser.OutsideSourceContext;
import dev.orthant.dsl.syntax.OrthantParser.SettingContext;
import dev.orthant.dsl.syntax.OrthantParser.SourceContext;
import dev.orthant.dsl.syntax.OrthantParser.ValuesSourceContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;

/** Translates a named cube or model, {@code values}, {@code load} and {@code table}. */
record SourceTranslator(TranslationContext context) {
    private static final List<ErrorCode> GENERAL_CODES =
            List.of(ErrorCode.INVALID_QUERY, ErrorCode.INVALID_DATA, ErrorCode.LIMIT_EXCEEDED);

    StepInput read(SourceContext source) {
        if (source instanceof NamedSourceContext named) {
            return TranslationContext.find(context.symbols().sources, TranslationContext.name(named.name()))
                    .orElseThrow(() -> unknown(named.name()));
        }
        return new StepInput.OfCube(context.within(
                source,
                () -> source instanceof ValuesSourceContext values
                        ? ValuesTranslator.read(context, values)
                        : open((OutsideSourceContext) source)));
    }

    private OrthantException unknown(NameContext written) {
        String name = TranslationContext.name(written);
        Set<String> cubes = context.symbols().sources.keySet();
        if (context.symbols().hierarchies.containsKey(name)) {
            String message = Spelling.quoted(name) + " is a hierarchy, not a cube.";
            return context.error(written, ErrorCode.UNKNOWN_NAME, message, "Use its levels as keys of `by`.");
        }
        Optional<String> owner = ModelScope.owner(context.symbols(), name);
        if (owner.isPresent()) {
            return context.error(
                    written,
                    ErrorCode.UNKNOWN_NAME,
                    Spelling.quoted(name) + " is a table of the model " + Spelling.quoted(owner.get())
                            + ", and has no name outside it.",
                    "For its rows, write `" + Spelling.escapedName(owner.get()) + " | facts "
                            + Spelling.escapedName(name) + "`.");
        }
        QueryException unknown = Names.unknown("cube", name, cubes);
        String hint = "Name one with `let` before this, or read one with `load`.";
        return (cubes.isEmpty() ? ErrorCode.withHint(unknown, hint) : unknown).at(context.at(written));
    }

    private Query open(OutsideSourceContext source) {
        String keyword = source.word.getText();
        boolean file = keyword.equals("load");
        Optional<Loader> loader =
                file ? context.host().hooks.files() : context.host().hooks.tables();
        if (loader.isEmpty()) {
            String message = "`" + keyword + "` is not allowed here: the program that runs this script gives it no ";
            throw context.error(source.word, ErrorCode.UNAVAILABLE, message + (file ? "files." : "database."));
        }
        Optional<List<String>> dimensions = Optional.ofNullable(source.dimensions())
                .map(declared -> TranslationContext.list(declared.names()).stream()
                        .map(TranslationContext::name)
                        .toList());
        String name = file ? context.path(source.text()) : context.text(source.text());
        Loader.Request request = new Loader.Request(name, types(source), options(source), dimensions);
        try {
            return DeclarationCheck.open(loader.get(), request).locatedAt(context.at(source));
        } catch (OrthantException error) {
            throw error.at(context.at(blamed(source, error)));
        }
    }

    /** A loader's error has no location. If it is about exactly one name in the source, it is put at that name. */
    private static ParserRuleContext blamed(OutsideSourceContext source, OrthantException error) {
        List<NameContext> names = new ArrayList<>();
        declarations(source).forEach(declaration -> names.add(declaration.name()));
        settings(source).forEach(setting -> names.add(setting.name()));
        if (source.dimensions() != null) {
            names.addAll(TranslationContext.list(source.dimensions().names()));
        }
        names.removeIf(name -> !isAbout(error, TranslationContext.name(name)));
        return names.size() == 1 ? names.get(0) : source.text();
    }

    /**
     * Orthant's own errors carry their subject. An exception that a host built from a string has a general code and no
     * subject, so the only evidence is whether its first sentence quotes the name.
     */
    private static boolean isAbout(OrthantException error, String name) {
        String subject = ErrorCode.first(error).subject();
        boolean onlyText = subject == null && GENERAL_CODES.stream().anyMatch(code -> code.matches(error));
        return onlyText ? error.problem().split("\\. ", 2)[0].contains(Spelling.quoted(name)) : name.equals(subject);
    }

    private static List<DeclarationContext> declarations(OutsideSourceContext source) {
        return source.declarations() == null ? List.of() : source.declarations().declaration();
    }

    private static List<SettingContext> settings(OutsideSourceContext source) {
        return source.settings() == null ? List.of() : source.settings().setting();
    }

    private Map<String, Type> types(OutsideSourceContext source) {
        Map<String, Type> types = new LinkedHashMap<>();
        for (DeclarationContext declaration : declarations(source)) {
            String name = TranslationContext.name(declaration.name());
            if (types.put(name, TypeNames.read(context, declaration.type())) != null) {
                String message = "The type of " + Spelling.quoted(name) + " is declared twice.";
                throw context.error(declaration.name(), ErrorCode.DUPLICATE_NAME, message);
            }
        }
        return Collections.unmodifiableMap(types);
    }

    private List<Map.Entry<String, Object>> options(OutsideSourceContext source) {
        List<Map.Entry<String, Object>> options = new ArrayList<>();
        for (SettingContext setting : settings(source)) {
            Object value = context.value(setting.literal());
            if (value == null) {
                String message = "An option cannot be null.";
                throw context.error(setting.literal(), ErrorCode.INVALID_OPTION, message, "Leave it out instead.");
            }
            options.add(Map.entry(TranslationContext.name(setting.name()), value));
        }
        return List.copyOf(options);
    }
}
