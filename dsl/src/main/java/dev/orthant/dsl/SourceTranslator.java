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

/** Translates the sources that hold no pipeline. */
final class SourceTranslator {
    private final TranslationContext context;

    SourceTranslator(TranslationContext context) {
        this.context = context;
    }

    Query read(SourceContext source) {
        if (source instanceof NamedSourceContext named) {
            return TranslationContext.find(context.definitions().cubes, TranslationContext.name(named.name()))
                    .orElseThrow(() -> unknown(named.name()));
        }
        return context.text()
                .within(
                        source,
                        () -> source instanceof ValuesSourceContext values
                                ? ValuesTranslator.read(context, values)
                                : open((OutsideSourceContext) source));
    }

    private OrthantException unknown(NameContext written) {
        String name = TranslationContext.name(written);
        Set<String> cubes = context.definitions().cubes.keySet();
        if (context.definitions().hierarchies.containsKey(name)) {
            return context.error(
                    written,
                    ErrorCode.UNKNOWN_NAME,
                    Spelling.quoted(name) + " is a hierarchy, not a cube.",
                    "Use its levels as keys of `by`.");
        }
        QueryException unknown = Names.unknown("cube", name, cubes);
        return (cubes.isEmpty()
                        ? ErrorCode.withHint(unknown, "Name one with `let` before this, or read one with `load`.")
                        : unknown)
                .at(context.at(written));
    }

    private Query open(OutsideSourceContext source) {
        boolean file = source.word.getText().equals("load");
        Loader loader = (file
                        ? context.host().reach.files()
                        : context.host().reach.tables())
                .orElseThrow(() -> context.error(
                        source.word,
                        ErrorCode.UNAVAILABLE,
                        "`" + source.word.getText()
                                + "` is not allowed here: the program that runs this script gives it no "
                                + (file ? "files." : "database.")));
        Loader.Request request = new Loader.Request(
                context.text(source.text()),
                types(source),
                options(source),
                Optional.ofNullable(source.dimensions())
                        .map(declared -> TranslationContext.list(declared.names()).stream()
                                .map(TranslationContext::name)
                                .toList()));
        try {
            return DeclarationCheck.open(loader, request).locatedAt(context.at(source));
        } catch (OrthantException error) {
            throw error.at(context.at(blamed(source, error)));
        }
    }

    /** A loader knows nothing of places, so an error about just one of the source's names is put at that name. */
    private static ParserRuleContext blamed(OutsideSourceContext source, OrthantException error) {
        List<NameContext> names = new ArrayList<>();
        if (source.declarations() != null) {
            source.declarations().declaration().forEach(declaration -> names.add(declaration.name()));
        }
        if (source.settings() != null) {
            source.settings().setting().forEach(setting -> names.add(setting.name()));
        }
        if (source.dimensions() != null) {
            names.addAll(TranslationContext.list(source.dimensions().names()));
        }
        names.removeIf(name -> !isAbout(error, TranslationContext.name(name)));
        return names.size() == 1 ? names.get(0) : source.text();
    }

    /** A host's own error that was made from a text has no subject, so its first sentence is searched for the name. */
    private static boolean isAbout(OrthantException error, String name) {
        boolean general = ErrorCode.INVALID_QUERY.matches(error) || ErrorCode.INVALID_DATA.matches(error);
        return general
                ? error.problem().split("\\. ", 2)[0].contains(Spelling.quoted(name))
                : name.equals(ErrorCode.first(error).subject());
    }

    private Map<String, Type> types(OutsideSourceContext source) {
        Map<String, Type> types = new LinkedHashMap<>();
        if (source.declarations() != null) {
            for (DeclarationContext declaration : source.declarations().declaration()) {
                String name = TranslationContext.name(declaration.name());
                if (types.put(name, TypeNames.read(context, declaration.type())) != null) {
                    throw context.error(
                            declaration.name(),
                            ErrorCode.DUPLICATE_NAME,
                            "The type of " + Spelling.quoted(name) + " is declared twice.");
                }
            }
        }
        return Collections.unmodifiableMap(types);
    }

    private List<Map.Entry<String, Object>> options(OutsideSourceContext source) {
        List<Map.Entry<String, Object>> options = new ArrayList<>();
        if (source.settings() != null) {
            for (SettingContext setting : source.settings().setting()) {
                Object value = context.value(setting.literal());
                if (value == null) {
                    throw context.error(
                            setting.literal(),
                            ErrorCode.INVALID_OPTION,
                            "An option cannot be null.",
                            "Leave it out instead.");
                }
                options.add(Map.entry(TranslationContext.name(setting.name()), value));
            }
        }
        return List.copyOf(options);
    }
}
