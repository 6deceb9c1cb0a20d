package dev.orthant.dsl;

import dev.orthant.dsl.syntax.OrthantParser.ExpressionContext;
import dev.orthant.dsl.syntax.OrthantParser.OutsideSourceContext;
import dev.orthant.dsl.syntax.OrthantParser.SaveEndingContext;
import dev.orthant.dsl.syntax.OrthantParser.TextContext;
import dev.orthant.dsl.syntax.OrthantParser.ValuesSourceContext;
import java.util.ArrayList;
import java.util.Collections;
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
            if (phases.isEmpty() || !Collections.disjoint(pending, files.loaded)) {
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
            loaded.add(file(source.text()));
        } else if (part instanceof SaveEndingContext save) {
            saved.add(file(save.text()));
        } else if (!(part instanceof ExpressionContext || part instanceof ValuesSourceContext)) {
            for (int index = 0; index < part.getChildCount(); index++) {
                collect(part.getChild(index));
            }
        }
    }

    /** Only the host knows which paths are the same file, so paths with the same file name are assumed to be. */
    private String file(TextContext written) {
        String path = context.text(written).replace('\\', '/');
        return path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    }
}
