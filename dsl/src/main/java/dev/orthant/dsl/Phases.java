package dev.orthant.dsl;

import dev.orthant.algebra.value.Wildcards;
import dev.orthant.dsl.syntax.OrthantParser.ExpressionContext;
import dev.orthant.dsl.syntax.OrthantParser.OutsideSourceContext;
import dev.orthant.dsl.syntax.OrthantParser.SaveEndingContext;
import dev.orthant.dsl.syntax.OrthantParser.TextContext;
import dev.orthant.dsl.syntax.OrthantParser.ValuesSourceContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.tree.ParseTree;

/**
 * Splits a script into phases, each checked as a whole and then run. Nearly every script is one phase. A new one
 * starts at a statement that loads what an earlier one saves, since that file has no columns until it is written.
 */
final class Phases {
    private final TranslationContext context;
    private final Set<String> loaded = new HashSet<>();
    private final Set<String> saved = new HashSet<>();

    private Phases(TranslationContext context) {
        this.context = context;
    }

    static List<List<ScriptStatement>> of(List<ScriptStatement> statements, Host host, SymbolTable symbols) {
        List<List<ScriptStatement>> phases = new ArrayList<>();
        Set<String> pending = new HashSet<>();
        for (ScriptStatement statement : statements) {
            Phases files = new Phases(statement.context(host, symbols));
            files.collect(statement.tree());
            if (phases.isEmpty() || files.readsAny(pending)) {
                phases.add(new ArrayList<>());
                pending.clear();
            }
            phases.get(phases.size() - 1).add(statement);
            pending.addAll(files.saved);
        }
        return phases;
    }

    private void collect(ParseTree part) {
        if (part instanceof OutsideSourceContext source) {
            loaded.add(lastName(path(source.text())));
        } else if (part instanceof SaveEndingContext save) {
            saved.addAll(List.of(path(save.text()).split("/", -1)));
        } else if (!(part instanceof ExpressionContext || part instanceof ValuesSourceContext)) {
            for (int index = 0; index < part.getChildCount(); index++) {
                collect(part.getChild(index));
            }
        }
    }

    /**
     * Only the host knows which paths are the same, so a load is assumed to read what is saved if its last name, which
     * may have wildcards, is that of the file or of one of its folders.
     */
    private boolean readsAny(Set<String> savedNames) {
        return loaded.stream()
                .anyMatch(name -> savedNames.stream()
                        .anyMatch(saved ->
                                name.equals(saved) || name.matches("\\.{0,2}") || Wildcards.match(name, saved)));
    }

    private String path(TextContext written) {
        return context.text(written).replace('\\', '/').toLowerCase(Locale.ROOT);
    }

    private static String lastName(String path) {
        String bare = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
        return bare.substring(bare.lastIndexOf('/') + 1);
    }
}
