package dev.orthant.dsl;

import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.OrthantParser.ImportStatementContext;
import dev.orthant.dsl.syntax.ScriptText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;

/** Replaces each {@code import} with the statements of its script, before any statement is translated. */
final class ImportExpansion {
    private static final int MAX_DEPTH = 50;
    private static final int MAX_IMPORTS = 10_000;

    private final Script outermost;
    private final Host host;
    private final SymbolTable symbols;
    private final List<ScriptStatement> statements = new ArrayList<>();
    private final Map<String, Script> opened = new HashMap<>();

    /** The imports that are under way, outermost first. */
    private final List<OpenImport> open = new ArrayList<>();

    /** Until a name is defined anew, a script would define just what it did before, so it is not run again. */
    private final Map<ImportedFile, Integer> redefinitionsBefore = new HashMap<>();

    private final Set<String> defined = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private int redefinitions;
    private int imports;
    private long characters;

    private record OpenImport(Script script, ImportedFile file, Location place) {}

    /** The text is compared too, in case a host gives several scripts one name. */
    private record ImportedFile(List<String> name, String source, List<String> path) {
        boolean isSameFile(ImportedFile other) {
            return name.equals(other.name) && source.equals(other.source);
        }
    }

    private ImportExpansion(Script outermost, Host host, SymbolTable symbols) {
        this.outermost = outermost;
        this.host = host;
        this.symbols = symbols;
        defined.addAll(symbols.sources.keySet());
        defined.addAll(symbols.hierarchies.keySet());
    }

    static List<ScriptStatement> of(Script script, Host host, SymbolTable symbols) {
        ImportExpansion expansion = new ImportExpansion(script, host, symbols);
        expansion.add(script, ScriptFolder.OUTERMOST);
        return expansion.statements;
    }

    private void add(Script script, ScriptFolder folder) {
        List<ScriptStatement> results = new ArrayList<>();
        for (ParserRuleContext tree : script.statements) {
            ScriptStatement statement = new ScriptStatement(script, folder, tree);
            if (tree instanceof ImportStatementContext written) {
                TranslationContext context = statement.context(host, symbols);
                try {
                    expand(context, written);
                } catch (OrthantException error) {
                    throw error.at(context.at(written.text()));
                }
            } else {
                statements.add(statement);
                statement.defines().ifPresentOrElse(this::define, () -> results.add(statement));
            }
        }
        // This comes last, so that a circle through the outermost script is reported as a circle.
        if (!open.isEmpty() && !results.isEmpty()) {
            throw ErrorCode.INVALID_OUTPUT
                    .error(
                            "An imported script only defines names, and this statement shows or saves a result.",
                            "Name it with `let`, or move it to the script that imports this one.")
                    .at(results.get(0).location());
        }
    }

    private void define(String name) {
        redefinitions += defined.add(name) ? 0 : 1;
    }

    private void expand(TranslationContext context, ImportStatementContext written) {
        Importer importer = host.hooks
                .imports()
                .orElseThrow(() -> context.error(
                        written.getStart(),
                        ErrorCode.UNAVAILABLE,
                        "`import` is not allowed here: the program that runs this script gives it no other scripts."));
        String path = context.path(written.text());
        Location place = context.at(written);
        boolean known = opened.containsKey(path);
        Script script = opened.computeIfAbsent(path, name -> open(importer, name, place));
        ImportedFile file = new ImportedFile(
                ScriptFolder.steps(script.text.name()), script.text.source(), ScriptFolder.steps(path));
        checkCircle(file, script);
        boolean unchanged = Objects.equals(redefinitionsBefore.put(file, redefinitions), redefinitions);
        checkLimits(known && unchanged ? 0 : script.text.source().length());
        if (!unchanged) {
            remember(script.text.name(), place);
            open.add(new OpenImport(script, file, place));
            add(script, ScriptFolder.of(path));
            open.remove(open.size() - 1);
        }
    }

    private Script open(Importer importer, String path, Location place) {
        try {
            return importer.open(path);
        } catch (OrthantException error) {
            error.location().ifPresent(syntaxError -> remember(syntaxError.file(), place));
            throw error;
        }
    }

    private void remember(String file, Location place) {
        if (!file.equals(outermost.text.name())) {
            List<Location> places = new ArrayList<>(List.of(place));
            open.forEach(outer -> places.add(1, outer.place));
            symbols.importPlaces.put(file, places);
        }
    }

    private void checkCircle(ImportedFile file, Script script) {
        List<String> circle = open.stream()
                .dropWhile(each -> !each.file.isSameFile(file))
                .map(each -> Spelling.literal(each.script.text.name()))
                .toList();
        if (!circle.isEmpty()) {
            String others = circle.stream()
                    .skip(1)
                    .map(name -> name + ", which imports ")
                    .collect(Collectors.joining());
            throw ErrorCode.INVALID_QUERY.error(
                    "These imports go in a circle: " + circle.get(0) + " imports " + others
                            + (circle.size() == 1 ? "itself" : Spelling.literal(script.text.name())) + ".",
                    circle.size() == 1 ? "Remove this import." : "Move what they share to a script of its own.");
        }
    }

    private void checkLimits(int length) {
        characters += length;
        if (open.size() >= MAX_DEPTH) {
            throw ErrorCode.QUERY_TOO_LARGE.error(
                    "Imports are nested more than " + MAX_DEPTH + " deep here, which is the limit.");
        } else if (++imports > MAX_IMPORTS) {
            throw ErrorCode.QUERY_TOO_LARGE.error("With this one there are more than " + Spelling.count(MAX_IMPORTS)
                    + " imports, which is the limit.");
        } else if (characters > ScriptText.MAX_CHARACTERS) {
            throw ErrorCode.QUERY_TOO_LARGE.error(
                    "With this one the imported scripts have more than " + Spelling.count(ScriptText.MAX_CHARACTERS)
                            + " characters, which is the limit.",
                    "Keep data in a file, and `load` it.");
        }
    }
}
