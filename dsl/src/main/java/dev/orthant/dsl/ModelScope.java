package dev.orthant.dsl;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.dsl.syntax.OrthantParser.NameContext;
import dev.orthant.model.Model;
import dev.orthant.model.ModelTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.Token;

/** The tables and roles that the expressions of a model, or of a question to it, can name. */
record ModelScope(Map<String, ModelTable> tables) {
    static ModelScope of(Model model) {
        Map<String, ModelTable> tables = new LinkedHashMap<>();
        model.tables().forEach(table -> tables.put(table.name(), table));
        return new ModelScope(tables);
    }

    /** The scope, or else the error for a word that only models know. */
    static ModelScope require(TranslationContext context, String word, Token place, String... hints) {
        return context.model()
                .orElseThrow(() -> context.error(
                        place,
                        ErrorCode.MISPLACED,
                        "`" + word + "` stands only in a model's measures, and in the braces of a question to a model.",
                        context.symbols().models().isEmpty()
                                ? "Define one with `model name { ... }`."
                                : "Put it in the braces of the `by` that follows the model.",
                        String.join(" ", hints)));
    }

    /** The name of a model that has a table of this name. */
    static Optional<String> owner(SymbolTable symbols, String table) {
        return symbols.models().entrySet().stream()
                .filter(model -> TranslationContext.find(of(model.getValue()).tables, table)
                        .isPresent())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    ModelTable table(TranslationContext context, NameContext written) {
        String name = TranslationContext.name(written);
        return TranslationContext.find(tables, name)
                .orElseThrow(() -> Names.unknown("The model has", "table", name, tables.keySet())
                        .at(context.at(written)))
                .locatedAt(context.at(written));
    }

    boolean has(String table, String column) {
        return TranslationContext.find(tables, table)
                .flatMap(found -> Names.match(column, found.query().schema().columns()))
                .isPresent();
    }

    List<String> columns() {
        return tables.values().stream()
                .flatMap(table -> table.query().schema().columns().stream())
                .toList();
    }
}
